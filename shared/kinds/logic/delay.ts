import { ownCopy } from '../../base/json';
import { field } from '../../document/fields';
import type { Item } from '../../stage/item';
import { defineAction } from '../common/define-action';
import { secondsField, secondsSlot } from './seconds';

/** The functions that cancel what is waiting. */
const waitingIn = ({ memory }: Item): readonly (() => void)[] => (memory.waiting ?? []) as (() => void)[];

function cancel(action: Item): void {
  for (const stop of waitingIn(action)) stop();
  action.remember({ waiting: undefined });
}

export const delay = defineAction({
  type: 'delay',
  description: 'Passes an event or a value on after a while.',
  fields: {
    seconds: secondsField(1, 'How long it waits, in seconds.'),
    restarts: field.boolean(false, { help: 'Each arrival takes the place of any that is still waiting.' }),
  },
  slots: {
    trigger: {
      type: 'trigger',
      help: 'The event or value to pass on.',
      receive(action, value) {
        if (action.props.restarts) cancel(action);
        const kept = ownCopy(value);
        const stop = action.stage.clock.after(action, action.props.seconds, () => {
          action.remember({ waiting: waitingIn(action).filter((other) => other !== stop) });
          action.emit('elapsed', kept);
        });
        action.remember({ waiting: [...waitingIn(action), stop] });
      },
    },
    seconds: secondsSlot('seconds', 'Sets how long later arrivals wait, in seconds.'),
    cancel: { type: 'trigger', help: 'Drops all that is waiting.', receive: cancel },
  },
  signals: { elapsed: { type: 'any', help: 'What arrived, once the time has passed.' } },
});
