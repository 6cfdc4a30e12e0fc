import { FrameCache } from '../../../shared/volume/frame-cache';
import type { VolumeRanges } from '../../../shared/volume/ranges';
import { type Scan, scanOf } from '../../../shared/volume/scan';
import type { Volume } from '../../../shared/volume/volume';
import { frameCountOf, originOfFrame } from '../../../shared/volume/series-origin';
import type { VolumeOrigin } from '../../../shared/volume/volume-of';
import type { Surroundings } from '../display';
import { analyseSeries } from './analyse';

/** The time points of a 4D scan, with one histogram and one set of ranges for them all. */
export interface Series {
  readonly count: number;
  readonly ranges: VolumeRanges;
  /** Gives a time point, and reads ahead from there. */
  scanAt(frame: number): Promise<Scan>;
}

/** The histogram counts evenly spread time points: at most so many, and fewer of a large scan. */
const MOST_COUNTED = 16;
const LEAST_COUNTED = 3;
const COUNTED_VOXELS = 2 ** 26;

/** It holds frames in memory until `signal` is aborted. */
export async function openSeries(
  origin: VolumeOrigin,
  read: (origin: VolumeOrigin, signal: AbortSignal) => Promise<Volume>,
  { locate }: Surroundings,
  signal: AbortSignal,
): Promise<Series> {
  const count = await frameCountOf(origin, locate);
  const readFrame = (frame: number, until: AbortSignal): Promise<Volume> =>
    read(originOfFrame(origin, frame), until);
  const first = await readFrame(0, signal);
  signal.throwIfAborted();
  const cache = new FrameCache(count, { frame: 0, volume: first }, readFrame);
  signal.addEventListener('abort', () => cache.dispose());
  const affordable = Math.max(LEAST_COUNTED, Math.floor(COUNTED_VOXELS / first.voxels.length));
  const counted = Math.min(count, MOST_COUNTED, affordable);
  const frames = Array.from({ length: counted }, (_, n) =>
    Math.round((n * (count - 1)) / Math.max(1, counted - 1)),
  );
  const { ranges, histogram } = await analyseSeries(frames.map((frame) => () => cache.get(frame)));
  return {
    count,
    ranges,
    scanAt: async (frame) => ({
      ...scanOf(originOfFrame(origin, frame), await cache.show(frame), histogram),
      frameCount: count,
    }),
  };
}
