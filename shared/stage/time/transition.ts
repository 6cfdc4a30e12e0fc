import { InputError } from '../../base/input-error';
import { isColor } from '../../document/fields';
import type { Wire } from '../graph/wire';
import type { Inlet } from '../inlet';
import { type Blend, wayBetween } from './blend';
import { instant } from './clock';
import type { Easing } from './easings';

/** How a slot gets from one value to another. */
export interface Course {
  readonly from: unknown;
  readonly to: unknown;
  readonly blend: Blend;
  readonly duration: number;
  readonly ease: Easing;
}

/** One slot on its way to a value. It begins as it is made. */
export class Transition {
  readonly startTime: number;
  /** True if it only changes how the item looks, or answers the pointer, so that a drag need not stop it. */
  readonly outlastsGrab: boolean;
  readonly stop: () => void;
  /** The `trail` of its steps' cause. */
  readonly #trail: readonly Wire[] | undefined;

  constructor(
    private readonly inlet: Inlet,
    private readonly course: Course,
    private readonly wire?: Wire,
  ) {
    const { changes, clock } = inlet.item.stage;
    const { origin, trail = [] } = changes.cause;
    this.startTime = clock.now;
    this.outlastsGrab = isColor(course.to) || origin === 'feedback';
    this.#trail = wire && !wire.isTrigger ? [...trail, wire] : undefined;
    this.stop = clock.animate(inlet.item, this.#step.bind(this));
  }

  /** How fast each number of the value changes at a moment, per second. */
  velocityAt(now: number): number[] {
    const { from, to, duration, ease } = this.course;
    const time = (now - this.startTime) / duration;
    const slope = time < 1 ? (ease(time + 1e-6) - ease(time)) / 1e-6 : 0;
    return wayBetween(from, to).map((part) => (part * slope) / duration);
  }

  #step(now: number): boolean {
    const { wire } = this;
    const { item } = this.inlet;
    const { changes } = item.stage;
    const isOver = now >= this.startTime + this.course.duration - instant;
    if (item.standsAlone) this.#send(now, isOver);
    else {
      const { cause } = changes;
      // In the item's turn, so that a child is placed after its parent, and before wires give it newer values.
      changes.pass.deliver(item, {
        order: -1,
        cause: wire ? { ...cause, trail: this.#trail, easedWires: isOver ? undefined : [wire] } : cause,
        run: () => this.#send(now, isOver),
      });
    }
    return !isOver;
  }

  #send(now: number, isOver: boolean): void {
    const { to, blend, ease, duration } = this.course;
    try {
      this.inlet.send(isOver ? to : blend(ease((now - this.startTime) / duration)));
    } catch (error) {
      // A value on the way may be one that the slot refuses, as when a scale passes through zero. It is left out.
      if (isOver || !(error instanceof InputError)) throw error;
    }
  }
}
