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
  /** The number of the last pass before which it made its step. */
  #earlyStepIn = 0;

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

  /** A step that has not waited for its item's turn is made again there, after an action has written to the item. */
  repeatEarlyStep(): void {
    const { changes, clock } = this.inlet.item.stage;
    if (this.#earlyStepIn === changes.pass.number) this.#deliver(clock.now);
  }

  #step(now: number): boolean {
    const { item } = this.inlet;
    if (item.standsAlone) {
      this.#send(now);
      this.#earlyStepIn = item.stage.changes.pass.number;
    } else this.#deliver(now);
    return !this.#isOverAt(now);
  }

  #isOverAt(now: number): boolean {
    return now >= this.startTime + this.course.duration - instant;
  }

  /** In the item's turn, so that a child is placed after its parent, and before wires give it newer values. */
  #deliver(now: number): void {
    const { wire, inlet } = this;
    const { cause, pass } = inlet.item.stage.changes;
    pass.deliver(inlet.item, {
      order: -1,
      cause: wire
        ? { ...cause, trail: this.#trail, easedWires: this.#isOverAt(now) ? undefined : [wire] }
        : cause,
      run: () => this.#send(now),
    });
  }

  #send(now: number): void {
    const isOver = this.#isOverAt(now);
    const { to, blend, ease, duration } = this.course;
    try {
      this.inlet.send(isOver ? to : blend(ease((now - this.startTime) / duration)));
    } catch (error) {
      // A value on the way may be one that the slot refuses, as when a scale passes through zero. It is left out.
      if (isOver || !(error instanceof InputError)) throw error;
    }
  }
}
