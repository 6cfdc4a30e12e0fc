import { InputError } from '../../base/input-error';
import { ownCopy, sameJson } from '../../base/json';
import { isColor } from '../../document/fields';
import type { Timing } from '../../document/timing';
import type { Port, Wire } from '../graph/wire';
import type { Inlet } from '../inlet';
import type { Item } from '../item';
import type { Stage } from '../stage';
import { type Blend, blendBetween, wayBetween } from './blend';
import { instant } from './clock';
import { type Easing, easings, fromSpeed } from './easings';

export interface Transition {
  readonly stop: () => void;
  readonly startTime: number;
  /** True if it only changes how the item looks, or answers the pointer, so that a drag need not stop it. */
  readonly outlastsGrab: boolean;
  /** How fast each number of the value changes now, per second. */
  readonly velocity: () => number[];
}

/** In seconds. Values that a wire brings more often than this are those of something that keeps moving. */
const streamGap = 0.1;
const startingFromRest: readonly Timing['easing'][] = ['smooth', 'easeIn', 'bounce'];

/** Takes slots from their present values to new ones over time. */
export class Transitions {
  /** While this gives true, every transition jumps to its end. */
  prefersReducedMotion = (): boolean => false;

  constructor(private readonly stage: Stage) {}

  /** What a slot holds now, as far as that is known. */
  valueOf({ item, name }: Port): unknown {
    return item.ports.inlet(name).value;
  }

  /** Starts a transition, which takes over from any that the slot is in. What cannot blend changes at once. */
  start(
    { item, name }: Port,
    value: unknown,
    { duration = 0, easing = 'smooth' }: Timing,
    wire?: Wire,
  ): void {
    const { changes, clock, play } = this.stage;
    const inlet = item.ports.inlet(name);
    const from = inlet.value;
    const to = ownCopy(value);
    const moves = duration > 0 && !this.prefersReducedMotion() && !sameJson(from, to);
    const blend = moves ? blendBetween(from, to) : undefined;
    const former = inlet.transition;
    former?.stop();
    if (!blend) {
      play.drive(() => inlet.send(to));
      return;
    }
    const startTime = clock.now;
    let ease = easings[easing];
    // An easing that starts from rest would start afresh with each such value, and the slot would hardly move.
    if (
      wire?.carriesState &&
      former &&
      startTime - former.startTime < streamGap &&
      startingFromRest.includes(easing)
    ) {
      const speed = shareAlong(wayBetween(from, to), former.velocity()) * duration;
      // `easeIn` gathers no speed at first, so it would never get going.
      ease = fromSpeed(easing === 'easeIn' ? easings.smooth : ease, speed);
    }
    const time = (): number => (clock.now - startTime) / duration;
    const isOver = (): boolean => clock.now >= startTime + duration - instant;
    const run = (): void => (isOver() ? inlet.send(to) : sendStep(inlet, blend, ease(time())));
    const easedWires = wire && [wire];
    const trail = wire?.isTrigger === false ? [...(changes.cause.trail ?? []), wire] : undefined;
    const stop = clock.animate(item, () => {
      const cause = wire
        ? { ...changes.cause, trail, easedWires: isOver() ? undefined : easedWires }
        : changes.cause;
      // In the item's turn, so that a child is placed after its parent, and before wires give it newer values.
      changes.pass.deliver(item, { order: -1, cause, run });
      return !isOver();
    });
    inlet.begin({
      stop,
      startTime,
      outlastsGrab: isColor(to) || changes.cause.origin === 'feedback',
      velocity: () => wayBetween(from, to).map((part) => (part * slopeOf(ease, time())) / duration),
    });
  }

  /** Stops the transitions that would fight with a drag of this item, where they are. */
  stopForGrab(item: Item): void {
    for (const { transition } of item.ports.inlets) if (!transition?.outlastsGrab) transition?.stop();
  }
}

/** A value on the way may be one that the slot refuses, as when a scale passes through zero. It is left out. */
function sendStep(inlet: Inlet, blend: Blend, share: number): void {
  try {
    inlet.send(blend(share));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

const slopeOf = (ease: Easing, time: number): number =>
  time < 1 ? (ease(time + 1e-6) - ease(time)) / 1e-6 : 0;

/** How much of a way a step covers. */
function shareAlong(way: readonly number[], step: readonly number[]): number {
  const dot = (other: readonly number[]): number => way.reduce((sum, part, i) => sum + part * other[i], 0);
  return dot(step) / dot(way) || 0;
}
