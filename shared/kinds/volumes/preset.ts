import { defineAction } from '../common/define-action';
import { functionField } from './transfer-function';

export const preset = defineAction({
  type: 'preset',
  description: 'Holds a transfer function, and sends it on when it is triggered.',
  fields: { function: functionField },
  signals: {
    applied: {
      type: 'transfer',
      help: 'Its function. Wire it to the `function` of a transfer-function action.',
    },
  },
  slots: {
    apply: {
      type: 'trigger',
      help: 'Sends its function.',
      receive: (action) => action.emit('applied', action.props.function),
    },
  },
});
