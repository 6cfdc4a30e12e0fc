import type { Volume } from '../../../shared/volume/volume';

/** A double-precision volume whose voxels come from a function of the index. */
export function volumeOf(dims, valueAt: (i: number, j: number, k: number) => number, rest = {}): Volume {
  const [width, height] = dims;
  const voxels = Float64Array.from({ length: width * height * dims[2] }, (_, at) =>
    valueAt(at % width, Math.floor(at / width) % height, Math.floor(at / (width * height))),
  );
  const plain = { type: 'float64', slope: 1, intercept: 0, spacing: null, indexToWorld: null, space: null };
  return { dims, voxels, ...plain, ...rest } as Volume;
}
