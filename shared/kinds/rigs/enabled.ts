import { field } from '../../document/fields';
import { stores } from '../../stage/kind';

const enabledHelp = 'While it is off, the widgets have the poses that they were given.';

export const enabledField = field.boolean(true, { help: enabledHelp });
export const enabledSlot = stores('enabled', 'boolean', enabledHelp);
