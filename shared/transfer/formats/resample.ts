import { MathUtils } from 'three';
import type { ColorPoint, OpacityPoint } from '../curve';
import type { Range } from '../layer-kind';

/** A value, then the channels there. */
type Sample = readonly number[];

const mostSamples = 50_000;

/**
 * Samples between which straight lines follow a function to within `tolerance`. A step is narrowed down by
 * halving, `depth` times at most.
 */
export function traced(
  at: (x: number) => readonly number[],
  knots: readonly number[],
  tolerance: number,
  depth: number,
): Sample[] {
  const sampleAt = (x: number): Sample => [x, ...at(x)];
  const [first, ...rest] = [...new Set(knots)].sort((a, b) => a - b).map(sampleAt);
  const samples = [first];
  const reach = (to: Sample, halvings: number): void => {
    const from = samples[samples.length - 1];
    const probes = [0.5, 0.15, 0.85].map((t) => sampleAt(MathUtils.lerp(from[0], to[0], t)));
    const canHalve =
      halvings < depth && samples.length < mostSamples && probes[0][0] > from[0] && probes[0][0] < to[0];
    if (canHalve && probes.some((probe) => departure(probe, from, to) > tolerance / 2)) {
      reach(probes[0], halvings + 1);
      reach(to, halvings + 1);
    } else samples.push(to);
  };
  for (const sample of rest) reach(sample, 0);
  return samples;
}

/** Drops the samples that lie on the line between their neighbours, in one pass. */
export function simplified(samples: readonly Sample[], tolerance: number): Sample[] {
  const kept = samples.slice(0, 1);
  // For each channel, the slopes of the lines from the last kept sample that pass near all those since.
  let slopes: Range[] = [];
  for (let index = 1; index < samples.length; index++) {
    const sample = samples[index];
    const slopeTo = (channel: number, shift: number): number => {
      const from = kept[kept.length - 1];
      return (sample[channel + 1] + shift - from[channel + 1]) / (sample[0] - from[0]);
    };
    if (!slopes.every(([low, high], channel) => slopeTo(channel, 0) >= low && slopeTo(channel, 0) <= high)) {
      kept.push(samples[index - 1]);
      slopes = [];
    }
    slopes = sample.slice(1).map((_, channel) => {
      const [low, high] = slopes.at(channel) ?? [-Infinity, Infinity];
      return [Math.max(low, slopeTo(channel, -tolerance)), Math.min(high, slopeTo(channel, tolerance))];
    });
  }
  return samples.length > 1 ? [...kept, samples[samples.length - 1]] : kept;
}

function departure(sample: Sample, from: Sample, to: Sample): number {
  const t = (sample[0] - from[0]) / (to[0] - from[0]);
  return Math.max(
    ...sample.slice(1).map((channel, i) => Math.abs(channel - MathUtils.lerp(from[i + 1], to[i + 1], t))),
  );
}

export function opacityPointsOf(samples: readonly Sample[], tolerance: number): OpacityPoint[] {
  return simplified(
    samples.map((sample) => [sample[0], sample[sample.length - 1]]),
    tolerance,
  ).map(([x, opacity]) => [x, opacity]);
}

export function colorPointsOf(samples: readonly Sample[], tolerance: number): ColorPoint[] {
  return simplified(
    samples.map((sample) => sample.slice(0, 4)),
    tolerance,
  ).map(([x, r, g, b]) => [x, r, g, b]);
}

/** Curves through the `r g b a` rows of a lookup table whose first and last rows lie at the ends of `range`. */
export function curvesOfTable(
  rows: readonly (readonly number[])[],
  [low, high]: Range,
  tolerance: number,
): { colorPoints: ColorPoint[]; opacityPoints: OpacityPoint[] } {
  const samples = rows.map((row, index) => [low + (index * (high - low)) / (rows.length - 1), ...row]);
  return {
    colorPoints: colorPointsOf(samples, tolerance),
    opacityPoints: opacityPointsOf(samples, tolerance),
  };
}
