import { FieldWindow } from './field-window';
import type { Volume } from './volume';

export type Interval = readonly [number, number];

/** In data units. All but `min` and `max` describe the bulk of the data, and ignore a few stray voxels. */
export interface VolumeRanges {
  readonly min: number;
  readonly max: number;
  /** Never empty. */
  readonly value: Interval;
  /** The top of the gradient axis; positive. */
  readonly gradient: number;
  /** The size of the second derivative on the flanks of this volume's boundaries; positive. */
  readonly second: number;
}

const SAMPLE_COUNT = 120_000;
/** The share of the samples at either end that may be outliers. */
const SUSPECT_SHARE = 0.005;

/** The least and greatest finite value; `[Infinity, -Infinity]` if there is none. */
export function findExtremes({ voxels, slope, intercept }: Volume): Interval {
  let min = Infinity;
  let max = -Infinity;
  for (let at = 0; at < voxels.length; at++) {
    const stored = voxels[at];
    if (stored < min && stored > -Infinity) min = stored;
    if (stored > max && stored < Infinity) max = stored;
  }
  if (min > max) return [min, max];
  const ends = [min * slope + intercept, max * slope + intercept];
  return [Math.min(...ends), Math.max(...ends)];
}

export function measureRanges(volume: Volume, [min, max]: Interval = findExtremes(volume)): VolumeRanges {
  if (min > max) return { min: 0, max: 0, value: [0, 1], gradient: 1, second: 1 };
  const { values, gradients, seconds } = sampleRows(volume);
  const value = bulkOf(Float64Array.from([min, max, ...withoutBackground(values)]).sort());
  const slopes = Float64Array.from(gradients.filter((gradient) => gradient > 0)).sort();
  const gradient = slopes.length > 0 ? reach(slopes, 0, 1.75) : 1;
  const flanks = Float64Array.from(seconds.filter((_, at) => gradients[at] > gradient / 8)).sort();
  return {
    min,
    max,
    value: value[1] > value[0] ? value : [min, max > min ? max : min + Math.max(1, Math.abs(min))],
    gradient,
    second: flanks[Math.floor(flanks.length / 2)] || gradient,
  };
}

/** Whole rows, spread over the volume by an additive recurrence so that no pattern in it can hide. */
function sampleRows(volume: Volume): Record<'values' | 'gradients' | 'seconds', number[]> {
  const [width, height, depth] = volume.dims;
  const run = Math.min(width, 1024);
  const wanted = Math.ceil(SAMPLE_COUNT / run);
  const everyRow = run === width && height * depth <= wanted;
  const field = new FieldWindow(volume, [run, 1, 1]);
  const samples = { values: [] as number[], gradients: [] as number[], seconds: [] as number[] };
  for (let n = 0; n < (everyRow ? height * depth : wanted); n++) {
    const spread = (step: number, count: number): number => Math.floor(((0.5 + n * step) % 1) * count);
    if (everyRow) field.moveTo([0, n % height, Math.floor(n / height)]);
    else field.moveTo([spread(0.5497, width - run + 1), spread(0.819173, height), spread(0.671044, depth)]);
    field.value.forEach((value, x) => {
      if (Number.isNaN(value)) return;
      samples.values.push(value);
      samples.gradients.push(field.gradient[x]);
      samples.seconds.push(Math.abs(field.second[x]));
    });
  }
  return samples;
}

/** In a sparse scan everything of interest is rare, so a value that fills most of it counts for little. */
function withoutBackground(values: readonly number[]): Float64Array {
  const sorted = Float64Array.from(values).sort();
  const median = sorted[sorted.length >> 1];
  const first = sorted.indexOf(median);
  const end = sorted.lastIndexOf(median) + 1;
  const others = sorted.length - (end - first);
  if (others >= sorted.length / 2) return sorted;
  return sorted.filter((_, at) => at <= first + others || at >= end);
}

function bulkOf(sorted: Float64Array): Interval {
  const suspects = suspectsIn(sorted);
  const mirrored = sorted.map((value) => -value).reverse();
  return [0 - reach(mirrored, mirrored[suspects], 4), reach(sorted, sorted[suspects], 4)];
}

function suspectsIn(sorted: Float64Array): number {
  return Math.floor(sorted.length * SUSPECT_SHARE);
}

/** Follows the upper tail until it breaks off, or has stretched the range from `base` by `limit` times. */
function reach(sorted: Float64Array, base: number, limit: number): number {
  let at = sorted.length - 1 - suspectsIn(sorted);
  const farthest = base + (sorted[at] - base) * limit;
  while (sorted[at + 1] <= farthest && sorted[at + 1] - sorted[at] <= (sorted[at] - base) * 0.75) at++;
  return sorted[at];
}
