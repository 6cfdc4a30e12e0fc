import { isUneventful } from '../../stage/graph/cause';
import { inputSlot } from '../../stage/kind';
import { defineAction } from '../common/define-action';

export const when = defineAction({
  type: 'when',
  description: 'Emits an event when a condition becomes true, and another when it stops being so.',
  slots: {
    condition: {
      ...inputSlot('condition', 'boolean', 'True or false, such as from a formula.'),
      isTimingSensitive: true,
    },
  },
  settle(action) {
    const holds = action.inputs.condition === true;
    if (holds === (action.memory.held === true)) return;
    action.remember({ held: holds });
    // Opening a scene or undoing finds the condition as it is; nothing has happened.
    if (!isUneventful(action.stage.changes.cause)) action.emit(holds ? 'becameTrue' : 'becameFalse');
  },
  signals: {
    becameTrue: { type: 'trigger', help: 'The condition was false and is now true.' },
    becameFalse: { type: 'trigger', help: 'The condition was true and is now false.' },
  },
});
