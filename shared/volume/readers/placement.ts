import { Matrix3 } from 'three';
import type { Volume } from '../volume';

export type Triple = readonly [number, number, number];

/** Where a volume's voxels lie. Formats that have no units leave `metresPerUnit` out. */
export type Placement = Pick<Volume, 'spacing' | 'indexToWorld' | 'space'> &
  Partial<Pick<Volume, 'metresPerUnit'>>;

/** The first three numbers, with `missing` for each that is absent or not finite. */
export function tripleOf(values: ArrayLike<number> | undefined, missing: number): Triple {
  const at = (index: number): number => (values && Number.isFinite(values[index]) ? values[index] : missing);
  return [at(0), at(1), at(2)];
}

/** Lengths of voxel edges, with 1 for each that the file leaves out; null if it leaves out all. */
export function spacingOf(steps: readonly number[] | undefined): Triple | null {
  const lengths = tripleOf(steps, 0).map(Math.abs);
  return lengths.some(Boolean)
    ? tripleOf(
        lengths.map((length) => length || 1),
        1,
      )
    : null;
}

export function scaled(vector: Triple, factor: number): Triple {
  return [vector[0] * factor, vector[1] * factor, vector[2] * factor];
}

/** Multiplies each coordinate by its own factor. */
export function stretched(vector: Triple, factors: Triple): Triple {
  return [vector[0] * factors[0], vector[1] * factors[1], vector[2] * factors[2]];
}

export function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** `start` plus `factor` times `step`. */
export function moved(start: Triple, step: Triple, factor: number): Triple {
  return [start[0] + factor * step[0], start[1] + factor * step[1], start[2] + factor * step[2]];
}

export function cross(a: Triple, b: Triple): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export const unitAxes: readonly Triple[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Each direction times its step; a step that is absent or zero counts as 1. */
export function stepsAlong(directions: readonly Triple[], steps: readonly number[] | undefined): Triple[] {
  return directions.map((direction, axis) => scaled(direction, tripleOf(steps, 1)[axis] || 1));
}

/**
 * The row-major matrix whose columns are the steps along `i`, `j` and `k`, and the first voxel's centre.
 * A flat image's missing steps are made up at right angles.
 */
export function matrixOf(steps: readonly Triple[], origin: Triple): number[] {
  const i = steps.at(0) ?? unitAxes[0];
  const j = steps.at(1) ?? unit(cross(i[0] === 0 && i[1] === 0 ? unitAxes[0] : unitAxes[2], i));
  const k = steps.at(2) ?? unit(cross(i, j));
  // Adding zero turns -0 into 0.
  const rows = [0, 1, 2].flatMap((row) => [i[row], j[row], k[row], origin[row]].map((value) => value + 0));
  return [...rows, 0, 0, 0, 1];
}

export function unit(vector: Triple): Triple {
  return scaled(vector, 1 / Math.hypot(...vector));
}

/** Whether a matrix gives voxels a place and a thickness. */
export function isUsable(matrix: readonly number[]): boolean {
  const linear = new Matrix3().fromArray(matrix.filter((_, index) => index % 4 < 3));
  return matrix.every(Number.isFinite) && Math.abs(linear.determinant()) > 0;
}
