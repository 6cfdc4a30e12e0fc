import { addHistogram, emptyHistogram, type JointHistogram } from '../../../shared/volume/histogram';
import { findExtremes, type Interval, measureRanges, type VolumeRanges } from '../../../shared/volume/ranges';
import { cutSlab, sliceRuns } from '../../../shared/volume/slabs';
import type { Volume } from '../../../shared/volume/volume';
import { runJobs } from './workers/pool';

export interface VolumeAnalysis {
  readonly ranges: VolumeRanges;
  readonly histogram: JointHistogram;
}

/** Above this, the histogram is counted from evenly spread slices and scaled up. Those hold about half as many voxels. */
const HISTOGRAM_VOXELS = 2 ** 24;

function oncePerVolume<Result>(compute: (volume: Volume) => Result): (volume: Volume) => Result {
  const results = new WeakMap<Volume, Result>();
  return (volume) => {
    const result = results.get(volume) ?? compute(volume);
    results.set(volume, result);
    return result;
  };
}

/** How many voxels the page looks through before it gives way to other work. */
const VOXELS_AT_ONCE = 2 ** 23;

/** Runs on the page, because copying the voxels for a worker would take it longer than looking through them. */
export const rangesOf = oncePerVolume(async (volume): Promise<VolumeRanges> => {
  let min = Infinity;
  let max = -Infinity;
  for (let first = 0; first < volume.voxels.length; first += VOXELS_AT_ONCE) {
    if (first > 0) await new Promise((resume) => setTimeout(resume));
    const [low, high] = findExtremes({
      ...volume,
      voxels: volume.voxels.subarray(first, first + VOXELS_AT_ONCE),
    });
    min = Math.min(min, low);
    max = Math.max(max, high);
  }
  return measureRanges(volume, [min, max]);
});

/** Runs in workers, once for each volume, and needs no WebGL. */
export const analyseVolume = oncePerVolume(async (volume): Promise<VolumeAnalysis> => {
  const ranges = await rangesOf(volume);
  const histogram = emptyHistogram(volume, ranges);
  await countInto(histogram, volume, ranges, 1);
  return { ranges, histogram };
});

/** The ranges that hold all of these time points, and their mean histogram. Only one is needed at a time. */
export async function analyseSeries(frames: readonly (() => Promise<Volume>)[]): Promise<VolumeAnalysis> {
  const each: VolumeRanges[] = [];
  for (const frame of frames) each.push(await rangesOf(await frame()));
  const least = (of: (ranges: VolumeRanges) => number): number => Math.min(...each.map(of));
  const most = (of: (ranges: VolumeRanges) => number): number => Math.max(...each.map(of));
  const ranges: VolumeRanges = {
    min: least(({ min }) => min),
    max: most(({ max }) => max),
    value: [least(({ value }) => value[0]), most(({ value }) => value[1])],
    gradient: most(({ gradient }) => gradient),
    second: most(({ second }) => second),
  };
  const histogram = emptyHistogram(await frames[0](), ranges);
  for (const frame of frames) await countInto(histogram, await frame(), ranges, 1 / frames.length);
  return { ranges, histogram };
}

function countInto(
  histogram: JointHistogram,
  volume: Volume,
  ranges: VolumeRanges,
  weight: number,
): Promise<void> {
  const depth = volume.dims[2];
  const count = Math.ceil((depth * HISTOGRAM_VOXELS) / (2 * volume.voxels.length));
  const isWhole = volume.voxels.length <= HISTOGRAM_VOXELS;
  const spread = (n: number): number => Math.floor(((n + 0.5) * depth) / count);
  return runJobs(
    isWhole
      ? sliceRuns(volume)
      : Array.from({ length: count }, (_, n): Interval => [spread(n), spread(n) + 1]),
    (slices) => ({ name: 'histogram', slab: cutSlab(volume, slices), settings: ranges }),
    (part) => addHistogram(histogram, part, isWhole ? weight : (weight * depth) / count),
  );
}
