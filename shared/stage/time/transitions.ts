import { ownCopy, sameJson } from '../../base/json';
import type { Timing } from '../../document/timing';
import type { Port, Wire } from '../graph/wire';
import type { Item } from '../item';
import type { Stage } from '../stage';
import { blendBetween, wayBetween } from './blend';
import { easings, fromSpeed } from './easings';
import { Transition } from './transition';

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
    const { clock, play } = this.stage;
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
    const { now } = clock;
    let ease = easings[easing];
    // An easing that starts from rest would start afresh with each such value, and the slot would hardly move.
    if (
      wire?.carriesState &&
      former &&
      now - former.startTime < streamGap &&
      startingFromRest.includes(easing)
    ) {
      const speed = shareAlong(wayBetween(from, to), former.velocityAt(now)) * duration;
      // `easeIn` gathers no speed at first, so it would never get going.
      ease = fromSpeed(easing === 'easeIn' ? easings.smooth : ease, speed);
    }
    inlet.begin(new Transition(inlet, { from, to, blend, duration, ease }, wire));
  }

  /** Stops the transitions that would fight with a drag of this item, where they are. */
  stopForGrab(item: Item): void {
    for (const { transition } of item.ports.inlets) if (!transition?.outlastsGrab) transition?.stop();
  }
}

/** How much of a way a step covers. */
function shareAlong(way: readonly number[], step: readonly number[]): number {
  const dot = (other: readonly number[]): number => way.reduce((sum, part, i) => sum + part * other[i], 0);
  return dot(step) / dot(way) || 0;
}
