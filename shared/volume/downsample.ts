import { Matrix4 } from 'three';
import type { Triple } from './padded-block';
import { indexToSpace } from './placement';
import type { Volume, Voxels } from './volume';

export interface SizeLimit {
  readonly side: number;
  readonly voxels: number;
}

function reducedDims(dims: Triple, factors: Triple): Triple {
  return [Math.ceil(dims[0] / factors[0]), Math.ceil(dims[1] / factors[1]), Math.ceil(dims[2] / factors[2])];
}

/** How many voxels to merge along each axis to meet a limit. The most finely sampled axis gives way first. */
export function reductionFor(dims: Triple, spacing: Triple, limit: SizeLimit): Triple {
  const [i, j, k] = dims.map((count) => Math.ceil(count / limit.side));
  const factors: [number, number, number] = [i, j, k];
  for (;;) {
    const reduced = reducedDims(dims, factors);
    if (reduced[0] * reduced[1] * reduced[2] <= limit.voxels) return factors;
    const steps = factors.map((factor, axis) => (reduced[axis] > 1 ? factor * spacing[axis] : Infinity));
    factors[steps.indexOf(Math.min(...steps))]++;
  }
}

/** Replaces each block of voxels by the mean of its finite ones, in the same place in the world. */
export function downsample(volume: Volume, factors: Triple): Volume {
  const dims = reducedDims(volume.dims, factors);
  const area = dims[0] * dims[1];
  const voxels = new (volume.voxels.constructor as new (length: number) => Voxels)(area * dims[2]);
  const whole = !(voxels instanceof Float32Array || voxels instanceof Float64Array);
  const sums = new Float64Array(area);
  const counts = new Uint32Array(area);
  for (let k = 0; k < dims[2]; k++) {
    sums.fill(0);
    counts.fill(0);
    const end = Math.min((k + 1) * factors[2], volume.dims[2]);
    for (let slice = k * factors[2]; slice < end; slice++) addSlice(volume, slice, factors, sums, counts);
    for (let at = 0; at < area; at++) {
      voxels[k * area + at] = whole ? Math.round(sums[at] / counts[at]) : sums[at] / counts[at];
    }
  }
  return { ...volume, ...reducedGrid(volume, factors), voxels };
}

export function reducedGrid(
  volume: Volume,
  factors: Triple,
): Pick<Volume, 'dims' | 'spacing' | 'indexToWorld'> {
  const [i, j, k] = factors;
  const reducedToFull = new Matrix4().makeScale(i, j, k).setPosition((i - 1) / 2, (j - 1) / 2, (k - 1) / 2);
  return {
    dims: reducedDims(volume.dims, factors),
    spacing: volume.spacing && [volume.spacing[0] * i, volume.spacing[1] * j, volume.spacing[2] * k],
    indexToWorld: indexToSpace(volume).multiply(reducedToFull).transpose().toArray(),
  };
}

function addSlice(
  volume: Volume,
  slice: number,
  factors: Triple,
  sums: Float64Array,
  counts: Uint32Array,
): void {
  const [width, height] = volume.dims;
  const reducedWidth = Math.ceil(width / factors[0]);
  let from = slice * width * height;
  for (let j = 0; j < height; j++) {
    const row = Math.floor(j / factors[1]) * reducedWidth;
    for (let i = 0; i < width; i++) {
      const stored = volume.voxels[from++];
      if (!Number.isFinite(stored)) continue;
      const to = row + Math.floor(i / factors[0]);
      sums[to] += stored;
      counts[to]++;
    }
  }
}

/** Keeps one voxel from the middle of each block. That takes next to no time, and lets through all the noise. */
export function thinOut(volume: Volume, factors: Triple): Volume {
  const grid = reducedGrid(volume, factors);
  const [width, height] = volume.dims;
  const [columns, rows, slices] = grid.dims.map((count, axis) =>
    Array.from({ length: count }, (_, n) =>
      Math.min(Math.floor((n + 0.5) * factors[axis]), volume.dims[axis] - 1),
    ),
  );
  const count = columns.length * rows.length * slices.length;
  const voxels = new (volume.voxels.constructor as new (length: number) => Voxels)(count);
  let to = 0;
  for (const k of slices) {
    for (const j of rows) for (const i of columns) voxels[to++] = volume.voxels[(k * height + j) * width + i];
  }
  return { ...volume, ...grid, voxels };
}
