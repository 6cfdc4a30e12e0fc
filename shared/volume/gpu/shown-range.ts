import type { Interval } from '../ranges';

/** How many equal bins the values that are shown are divided into. */
export const BINS = 512;

/** A rectangle of values and gradients, in data units. */
export type SampleBox = Readonly<Record<'value' | 'gradient', Interval>>;

/**
 * An outline around all the samples that a transfer function shows, which is quick to ask. It may take in
 * samples that are clear, but it never leaves one out that is not.
 */
export class ShownRange {
  /** From the least value that is shown to the greatest. Reversed if there is none. */
  readonly value: Interval;
  /** For each bin of that interval: the least and the greatest gradient that is shown. */
  readonly gradients = new Float32Array(2 * BINS).map((_, at) => (at % 2 === 0 ? Infinity : -Infinity));
  /** The number of bins in one unit of value. */
  readonly perValue: number;

  /** The boxes are cut off at the ends of `values`, which hold all the data. */
  constructor(boxes: readonly SampleBox[], [min, max]: Interval) {
    const inside = boxes.filter(({ value }) => value[0] <= max && value[1] >= min);
    this.value = [
      Math.max(min, Math.min(...inside.map(({ value }) => value[0]))),
      Math.min(max, Math.max(...inside.map(({ value }) => value[1]))),
    ];
    this.perValue = this.value[1] > this.value[0] ? BINS / (this.value[1] - this.value[0]) : 0;
    for (const { value, gradient } of inside) {
      const last = this.binOf(value[1]);
      for (let bin = this.binOf(value[0]); bin <= last; bin++) {
        this.gradients[2 * bin] = Math.min(this.gradients[2 * bin], gradient[0]);
        this.gradients[2 * bin + 1] = Math.max(this.gradients[2 * bin + 1], gradient[1]);
      }
    }
  }

  binOf(value: number): number {
    return Math.min(Math.max((value - this.value[0]) * this.perValue, 0), BINS - 1) | 0;
  }

  /** True if some sample between these values and gradients could be shown. */
  meets(low: number, high: number, flattest: number, steepest: number): boolean {
    const { value, gradients } = this;
    if (high < value[0] || low > value[1]) return false;
    const end = 2 * this.binOf(high);
    for (let at = 2 * this.binOf(low); at <= end; at += 2) {
      if (steepest >= gradients[at] && flattest <= gradients[at + 1]) return true;
    }
    return false;
  }

  equals({ value, gradients }: ShownRange): boolean {
    return (
      this.value.every((end, n) => end === value[n]) && this.gradients.every((x, n) => x === gradients[n])
    );
  }
}
