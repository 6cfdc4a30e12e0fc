import { addHistogram, emptyHistogram, type JointHistogram } from '../../../shared/volume/histogram';
import { measureRanges, type VolumeRanges } from '../../../shared/volume/ranges';
import { cutSlab, sliceRuns } from '../../../shared/volume/slabs';
import type { Volume } from '../../../shared/volume/volume';
import { runJobs } from './workers/pool';

export interface VolumeAnalysis {
  readonly ranges: VolumeRanges;
  readonly histogram: JointHistogram;
}

/** Above this, the histogram is counted from evenly spread slabs and scaled up. */
const HISTOGRAM_VOXELS = 2 ** 24;

function oncePerVolume<Result>(compute: (volume: Volume) => Result): (volume: Volume) => Result {
  const results = new WeakMap<Volume, Result>();
  return (volume) => {
    const result = results.get(volume) ?? compute(volume);
    results.set(volume, result);
    return result;
  };
}

export const rangesOf = oncePerVolume(async (volume): Promise<VolumeRanges> => {
  let [min, max] = [Infinity, -Infinity];
  await runJobs(
    sliceRuns(volume),
    (slices) => ({ name: 'extremes', slab: cutSlab(volume, slices, 0), settings: null }),
    ([low, high]) => ([min, max] = [Math.min(min, low), Math.max(max, high)]),
  );
  return measureRanges(volume, [min, max]);
});

/** Runs in workers, once for each volume, and needs no WebGL. */
export const analyseVolume = oncePerVolume(async (volume): Promise<VolumeAnalysis> => {
  const ranges = await rangesOf(volume);
  const histogram = emptyHistogram(volume, ranges);
  const every = Math.ceil(volume.voxels.length / HISTOGRAM_VOXELS);
  await runJobs(
    sliceRuns(volume).filter((_, n) => n % every === 0),
    (slices) => ({ name: 'histogram', slab: cutSlab(volume, slices), settings: ranges }),
    (part) => addHistogram(histogram, part, every),
  );
  return { ranges, histogram };
});
