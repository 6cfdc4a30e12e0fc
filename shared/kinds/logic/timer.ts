import type { Item } from '../../stage/item';
import { defineAction } from '../common/define-action';
import { halt, keepRunning, runningField, runningSignal, runningSlots } from './running';
import { secondsField, secondsSlot } from './seconds';

const countOf = ({ memory }: Item): number => (memory.count ?? 0) as number;

export const timer = defineAction({
  type: 'timer',
  description: 'Ticks again and again.',
  fields: {
    interval: secondsField(1, 'The time from one tick to the next, in seconds.'),
    running: runningField,
  },
  slots: {
    ...runningSlots,
    interval: secondsSlot(
      'interval',
      'Sets the time between ticks, in seconds. It counts from the next tick on.',
    ),
    reset: {
      type: 'trigger',
      help: 'Counts from 0 again, and waits a whole interval.',
      receive(action) {
        halt(action);
        action.remember({ count: undefined });
      },
    },
  },
  settle: (action) =>
    keepRunning(action, () =>
      action.stage.clock.after(action, action.props.interval, () => {
        action.remember({ halt: undefined, count: countOf(action) + 1 });
        action.emit('ticked');
      }),
    ),
  signals: {
    ticked: { type: 'trigger', help: 'An interval has passed.' },
    countChanged: {
      type: 'number',
      appliesAtStart: true,
      help: 'How many times it has ticked.',
      read: countOf,
    },
    runningChanged: runningSignal,
  },
});
