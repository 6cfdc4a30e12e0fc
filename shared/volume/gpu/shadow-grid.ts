import { Matrix4, Vector3 } from 'three';
import type { Triple } from '../padded-block';
import type { RayGrid } from './ray-grid';

/** The cells in which shadows are worked out: about cubic, along the volume's axes, and with a margin around it. */
export interface ShadowGrid {
  readonly dims: Triple;
  /** From the grid's own coordinates, in which cell `n` runs from `n` to `n + 1`, to the ray grid's. */
  readonly cellToIndex: Matrix4;
  /** The side of a cell, in the scan's units. */
  readonly cellSize: number;
  /** How many voxels a cell is wide, on average over the axes. */
  readonly voxelsPerCell: number;
}

/** Far from where they are cast, shadows are looked up in cells that are this many times as wide. */
export const COARSE_FACTOR = 3;

const MARGIN = 2;
const MOST_CELLS_ACROSS = 240;

/** About `cells` cells, or one for each voxel of a small volume. */
export function shadowGridFor({ dims, indexToSubject }: RayGrid, cells: number): ShadowGrid {
  const spacing = new Vector3().setFromMatrixScale(indexToSubject);
  const sides = spacing.clone().multiply(new Vector3(...dims));
  const voxel = Math.cbrt(spacing.x * spacing.y * spacing.z);
  const cellSize = Math.max(
    voxel,
    Math.cbrt((sides.x * sides.y * sides.z) / cells),
    Math.max(...sides.toArray()) / MOST_CELLS_ACROSS,
  );
  const counts = sides
    .divideScalar(cellSize)
    .addScalar(2 * MARGIN)
    .divideScalar(COARSE_FACTOR)
    .ceil()
    .multiplyScalar(COARSE_FACTOR);
  const steps = new Vector3().setScalar(cellSize).divide(spacing);
  const corner = steps.clone().multiplyScalar(-MARGIN).subScalar(0.5);
  return {
    dims: counts.toArray(),
    cellToIndex: new Matrix4().scale(steps).setPosition(corner),
    cellSize,
    voxelsPerCell: cellSize / voxel,
  };
}
