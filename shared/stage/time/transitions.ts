import { InputError } from '../../base/input-error';
import { entryOf, ownCopy, sameJson } from '../../base/json';
import { isColor } from '../../document/fields';
import type { Timing } from '../../document/timing';
import type { Port, Wire } from '../graph/wire';
import type { Item } from '../item';
import type { Stage } from '../stage';
import { type Blend, blendBetween } from './blend';
import { instant } from './clock';
import { easings } from './easings';

interface Transition {
  readonly stop: () => void;
  readonly startTime: number;
  /** True if it only changes how the item looks, or answers the pointer, so that a drag need not stop it. */
  readonly outlastsGrab: boolean;
}

/** In seconds. Values that a wire brings more often than this are those of something that keeps moving. */
const streamGap = 0.1;
const startingFromRest: readonly Timing['easing'][] = ['smooth', 'easeIn', 'bounce'];

/** Takes slots from their present values to new ones over time. */
export class Transitions {
  /** While this gives true, every transition jumps to its end. */
  prefersReducedMotion = (): boolean => false;
  readonly #running = new WeakMap<Item, Map<string, Transition>>();
  /** For slots that cannot tell their value: the last that each was given. */
  readonly #lastSent = new WeakMap<Item, Map<string, unknown>>();

  constructor(private readonly stage: Stage) {}

  /** What a slot holds now, as far as that is known. */
  valueOf({ item, name }: Port): unknown {
    const slot = item.slots[name];
    if (slot.read) return slot.read(item);
    const signal = entryOf(item.kind.signals, `${name}Changed`);
    if (signal?.read && signal.type === slot.type) return item.read(`${name}Changed`);
    return this.#lastSent.get(item)?.get(name) ?? entryOf(item.props, name);
  }

  /** Starts a transition, which takes over from any that the slot is in. What cannot blend changes at once. */
  start(slot: Port, value: unknown, { duration = 0, easing = 'smooth' }: Timing, wire?: Wire): void {
    const { item, name } = slot;
    const { changes, clock, play } = this.stage;
    const from = this.valueOf(slot);
    const to = ownCopy(value);
    const moves = duration > 0 && !this.prefersReducedMotion() && !sameJson(from, to);
    const blend = moves ? blendBetween(from, to) : undefined;
    const former = this.#running.get(item)?.get(name);
    former?.stop();
    if (!blend) {
      play.drive(() => item.send(name, to));
      return;
    }
    const startTime = clock.now;
    // An easing that starts from rest would start afresh with each such value, and the slot would hardly move.
    const isFollowing =
      wire?.carriesState === true && former !== undefined && startTime - former.startTime < streamGap;
    const ease = easings[isFollowing && startingFromRest.includes(easing) ? 'easeOut' : easing];
    const stop = clock.animate(item, (now) => {
      const isOver = now >= startTime + duration - instant;
      const run = isOver
        ? () => item.send(name, to)
        : () => sendStep(slot, blend, ease((now - startTime) / duration));
      const cause = wire && !isOver ? { ...changes.cause, easedWires: [wire] } : changes.cause;
      // In the item's turn, so that a child is placed after its parent, and before wires give it newer values.
      changes.pass.deliver(item, { order: -1, cause, run });
      return !isOver;
    });
    const running = entriesFor(this.#running, item);
    running.set(name, { stop, startTime, outlastsGrab: isColor(to) || changes.cause.origin === 'feedback' });
    changes.onUndo(() => (former ? running.set(name, former) : running.delete(name)));
  }

  /** A value that a slot is given ends its transition, unless it is the step of a motion or the echo of one. */
  noteSent({ item, name }: Port, value: unknown): void {
    if (!this.stage.changes.cause.isMotion) this.#running.get(item)?.get(name)?.stop();
    if (!item.slots[name].read) entriesFor(this.#lastSent, item).set(name, ownCopy(value));
  }

  /** Stops the transitions that would fight with a drag of this item, where they are. */
  stopForGrab(item: Item): void {
    for (const { stop, outlastsGrab } of this.#running.get(item)?.values() ?? []) if (!outlastsGrab) stop();
  }
}

/** A value on the way may be one that the slot refuses, as when a scale passes through zero. It is left out. */
function sendStep({ item, name }: Port, blend: Blend, share: number): void {
  try {
    item.send(name, blend(share));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

function entriesFor<Value>(table: WeakMap<Item, Map<string, Value>>, item: Item): Map<string, Value> {
  const entries = table.get(item) ?? new Map<string, Value>();
  table.set(item, entries);
  return entries;
}
