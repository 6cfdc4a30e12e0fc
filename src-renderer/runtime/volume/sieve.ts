import { DataTexture, FloatType, RedFormat } from 'three';
import type { Encoding } from '../../../shared/volume/gpu/encoding';
import { BINS, type ShownRange } from '../../../shared/volume/gpu/shown-range';

/** A shader sees no gradient above 1. */
const ABOVE_ALL_GRADIENTS = 2;

/** What a transfer function shows, in the numbers that sieve.glsl reads to pass over clear samples. */
export class Sieve {
  readonly #leastGradients = new Float32Array(BINS + 2).fill(ABOVE_ALL_GRADIENTS);
  readonly leastGradients = new DataTexture(this.#leastGradients, BINS + 2, 1, RedFormat, FloatType);
  valueToBin = [0, 0];
  #shown: ShownRange | undefined;

  constructor(private readonly encoding: Encoding) {}

  follow(shown: ShownRange): void {
    if (shown === this.#shown) return;
    this.#shown = shown;
    const { valueOffset, valueScale, gradientScale } = this.encoding;
    const { value, perValue, gradients } = shown;
    this.valueToBin =
      perValue > 0 ? [valueScale * perValue, 1 + (valueOffset - value[0]) * perValue] : [0, 0];
    for (let bin = 0; bin < BINS; bin++)
      this.#leastGradients[1 + bin] = Math.min(
        Math.max(gradients[2 * bin] / gradientScale, 0),
        ABOVE_ALL_GRADIENTS,
      );
    this.leastGradients.needsUpdate = true;
  }

  dispose(): void {
    this.leastGradients.dispose();
  }
}
