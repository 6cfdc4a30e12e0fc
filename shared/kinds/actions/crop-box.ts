import { stores } from '../../stage/kind';
import { defineAction } from '../common/define-action';
import { cuttingFields } from './cutting';

export const cropBox = defineAction({
  type: 'cropBox',
  changesDisplays: true,
  description: 'Keeps only what lies inside a box.',
  fields: cuttingFields,
  inputs: {
    box: 'box',
    xLow: 'number',
    xHigh: 'number',
    yLow: 'number',
    yHigh: 'number',
    zLow: 'number',
    zHigh: 'number',
  },
  inputHelp: {
    box: 'The box to keep. Without one, it takes the bounds of what it cuts.',
    xLow: 'Where the low face along X lies, from 0 to 1.',
    xHigh: 'Where the high face along X lies, from 0 to 1.',
    yLow: 'Where the low face along Y lies, from 0 to 1.',
    yHigh: 'Where the high face along Y lies, from 0 to 1.',
    zLow: 'Where the low face along Z lies, from 0 to 1.',
    zHigh: 'Where the high face along Z lies, from 0 to 1.',
  },
  slots: { enabled: stores('enabled', 'boolean', 'Switches the crop on and off.') },
});
