import { field } from '../../document/fields';
import { stores } from '../../stage/kind';
import { defineAction } from '../common/define-action';
import { cuttingFields } from './cutting';

export const clipPlane = defineAction({
  type: 'clipPlane',
  changesDisplays: true,
  description: "Cuts away what lies on the side that the plane's normal points to.",
  fields: { ...cuttingFields, flip: field.boolean(false, { help: 'Cuts away the other side.' }) },
  inputs: { plane: 'plane' },
  inputHelp: { plane: 'Where to cut. Six planes at most cut one volume.' },
  slots: {
    enabled: stores('enabled', 'boolean', 'Switches the cut on and off.'),
    flip: stores('flip', 'boolean', 'Cuts away the other side.'),
  },
});
