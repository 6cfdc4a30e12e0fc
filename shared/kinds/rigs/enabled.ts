import { field } from '../../document/fields';
import { stores } from '../../stage/kind';

const enabledHelp = 'Whether the rig acts. While it is off, the widgets stand where you put them.';

export const enabledField = field.boolean(true, { help: enabledHelp });
export const enabledSlot = stores('enabled', 'boolean', enabledHelp);
