import { tidy } from '../../base/json';
import type { Item } from '../../stage/item';
import { defineAction } from '../common/define-action';
import { halt, keepRunning, runningField, runningSignal, runningSlots } from './running';

const secondsOf = ({ memory }: Item): number => (memory.seconds ?? 0) as number;

export const stopwatch = defineAction({
  type: 'stopwatch',
  description: 'Gives the time, for things that move without end.',
  fields: { running: runningField },
  slots: {
    ...runningSlots,
    reset: {
      type: 'trigger',
      help: 'Goes back to 0.',
      receive(action) {
        halt(action);
        action.remember({ seconds: undefined });
      },
    },
  },
  settle: (action) =>
    keepRunning(action, () => {
      const { clock } = action.stage;
      const zero = clock.now - secondsOf(action);
      return clock.animate(action, (now) => {
        action.remember({ seconds: tidy(now - zero) });
        return true;
      });
    }),
  signals: {
    secondsChanged: {
      type: 'number',
      appliesAtStart: true,
      help: 'How long it has run, in seconds.',
      read: secondsOf,
    },
    runningChanged: runningSignal,
  },
});
