import { field } from '../../document/fields';
import type { Item } from '../../stage/item';
import { inputSlot, type SignalSpec, type SlotSpec } from '../../stage/kind';

/** What timers and stopwatches share: they can be started and stopped, and stand still in the editor's Design. */
export const runningField = field.boolean(true, {
  label: 'Runs from the start',
  help: 'Whether it runs from the start of the scene. Otherwise it waits to be started.',
});

/** A `start` or `stop` counts until the wire to `running` next changes. */
function shouldRun({ memory, inputs, props, stage }: Item): boolean {
  const ordered = memory.orderedAt === inputs.running ? memory.order : undefined;
  return stage.play.mode !== 'design' && (ordered ?? inputs.running ?? props.running) === true;
}

const order = (action: Item, runs: boolean): void =>
  action.remember({ order: runs, orderedAt: action.inputs.running });

export const runningSlots: Readonly<Record<string, SlotSpec>> = {
  running: { ...inputSlot('running', 'boolean', 'It runs while this is true.'), isTimingSensitive: true },
  start: {
    type: 'trigger',
    help: 'Starts it, if it is not running.',
    receive: (action) => order(action, true),
  },
  stop: { type: 'trigger', help: 'Stops it.', receive: (action) => order(action, false) },
};

export const runningSignal: SignalSpec = { type: 'boolean', help: 'True while it runs.', read: shouldRun };

/** Stops what it has on the clock. The next `keepRunning` starts that afresh. */
export function halt(action: Item): void {
  (action.memory.halt as (() => void) | undefined)?.();
  action.remember({ halt: undefined });
}

/** Puts it on the clock with `run`, which gives the function that halts it, or takes it off. */
export function keepRunning(action: Item, run: () => () => void): void {
  if (action.memory.orderedAt !== action.inputs.running)
    action.remember({ order: undefined, orderedAt: undefined });
  if (!shouldRun(action)) halt(action);
  else if (!action.memory.halt) action.remember({ halt: run() });
}
