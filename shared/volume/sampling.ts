import { FieldWindow } from './field-window';
import type { Triple } from './padded-block';
import type { Volume } from './volume';

/** What a transfer function sees of a point: data units, with derivatives per unit of the file's lengths. */
export interface Sample {
  readonly value: number;
  readonly gradient: number;
  /** The second derivative along the gradient; zero at the centre of a boundary. */
  readonly second: number;
}

export interface Probe extends Sample {
  /** The eight voxels around the point. Bit 0 of a corner's number steps along `i`, bit 1 `j`, bit 2 `k`. */
  readonly corners: readonly Sample[];
}

export function sampleVoxel(volume: Volume, i: number, j: number, k: number): Sample {
  const { value, gradient, second } = new FieldWindow(volume, [1, 1, 1]).moveTo([i, j, k]);
  return { value: value[0], gradient: gradient[0], second: second[0] };
}

/** Interpolates as the renderer does. Null outside the volume, and where a voxel has no value. */
export function sampleVolume(volume: Volume, index: Triple): Probe | null {
  const { dims } = volume;
  if (!index.every((x, axis) => x >= -0.5 && x <= dims[axis] - 0.5)) return null;
  const inside = index.map((x, axis) => Math.min(Math.max(x, 0), dims[axis] - 1));
  const corners: Sample[] = [];
  const sum = { value: 0, gradient: 0, second: 0 };
  for (let corner = 0; corner < 8; corner++) {
    const steps = inside.map((_, axis) => (corner >> axis) & 1);
    const [i, j, k] = inside.map((x, axis) => Math.min(Math.floor(x) + steps[axis], dims[axis] - 1));
    const weight = inside.reduce((product, x, axis) => product * (steps[axis] ? x % 1 : 1 - (x % 1)), 1);
    const voxel = sampleVoxel(volume, i, j, k);
    corners.push(voxel);
    sum.value += weight * voxel.value;
    sum.gradient += weight * voxel.gradient;
    sum.second += weight * voxel.second;
  }
  return Number.isNaN(sum.value) ? null : { ...sum, corners };
}
