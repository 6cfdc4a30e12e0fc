import { type Matrix4, Vector3 } from 'three';
import type { JointHistogram } from './histogram';
import type { Volume } from './volume';
import type { VoxelSampler } from './voxel-sampler';

/** A larger volume is counted from evenly spread voxels, and the counts are scaled up. */
const MOST_SAMPLES = 2 ** 20;
const MOST_ROWS = 256;

/** One of two channels, with the histogram that gives its axis. */
interface Channel {
  readonly histogram: JointHistogram;
}

/**
 * Voxels counted by the value of one channel (across) and of another (up). `toSecond` leads from the first
 * one's index space to the second's. Voxels that the second does not cover are left out.
 */
export function pairHistogram(
  first: Channel & { readonly volume: Volume },
  second: Channel & { readonly sampler: VoxelSampler },
  toSecond: Matrix4,
): JointHistogram {
  const { voxels, dims, slope, intercept } = first.volume;
  const { columns, value } = first.histogram;
  const [bottom, top] = second.histogram.value;
  // Each row takes a whole number of that channel's own columns, or whole-number data would be striped.
  const perRow = Math.ceil(second.histogram.columns / MOST_ROWS);
  const rows = Math.ceil(second.histogram.columns / perRow);
  const rowHeight = ((top - bottom) * perRow) / second.histogram.columns;
  const counts = new Float32Array(columns * rows);
  const stride = Math.max(1, voxels.length / MOST_SAMPLES);
  const point = new Vector3();
  for (let n = 0; n * stride < voxels.length; n++) {
    // The golden ratio moves each sample within its run, so that no pattern in the volume can hide.
    const at = Math.min(Math.floor((n + ((n * 0.618034) % 1)) * stride), voxels.length - 1);
    point.set(at % dims[0], Math.floor(at / dims[0]) % dims[1], Math.floor(at / (dims[0] * dims[1])));
    point.applyMatrix4(toSecond);
    const across = (voxels[at] * slope + intercept - value[0]) / (value[1] - value[0]);
    const up = (second.sampler.valueAt(point.x, point.y, point.z) - bottom) / (rows * rowHeight);
    if (!(across >= 0 && across <= 1 && up >= 0 && up <= 1)) continue;
    const row = Math.min(Math.floor(up * rows), rows - 1);
    counts[row * columns + Math.min(Math.floor(across * columns), columns - 1)] += stride;
  }
  return {
    columns,
    rows,
    value,
    floor: bottom,
    gradient: bottom + rows * rowHeight,
    counts,
    second: new Float32Array(counts.length),
    levels: first.histogram.levels,
  };
}
