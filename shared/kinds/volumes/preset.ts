import { defineAction } from '../common/define-action';
import { functionField } from './transfer-function';

export const preset = defineAction({
  type: 'preset',
  description: 'Holds a transfer function, and sends it on when it is triggered.',
  fields: { function: functionField },
  signals: { applied: { type: 'transfer' } },
  slots: { apply: { type: 'trigger', receive: (action) => action.emit('applied', action.props.function) } },
});
