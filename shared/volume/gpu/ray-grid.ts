import { Box3, Matrix4, Vector3 } from 'three';
import type { Triple } from '../padded-block';
import { type Grid, indexBounds, indexToSubject } from '../placement';
import type { Bricks } from './bricks';

/** How many bricks cover a grid along each axis, and how many voxels one is wide. */
export type BrickLayout = Pick<Bricks, 'dims' | 'side'>;

/** The index space in which rays step through one or several aligned volumes. */
export interface RayGrid {
  readonly dims: Triple;
  /** To the subject space of the first volume. */
  readonly indexToSubject: Matrix4;
  readonly bricks: BrickLayout;
  /** For each volume: from this grid to its own. */
  readonly toChannels: readonly Matrix4[];
}

export interface AlignedGrid {
  readonly grid: Grid;
  readonly bricks: BrickLayout;
  /** The length of its unit, in the unit of the first volume. */
  readonly unitScale: number;
}

const MOST_BRICKS = 2 ** 21;

/** The grid of the finest volume, extended to hold all the others. A single volume keeps its own. */
export function rayGridFor(channels: readonly AlignedGrid[]): RayGrid {
  const placements = channels.map(({ grid, unitScale }) =>
    indexToSubject(grid).premultiply(new Matrix4().makeScale(unitScale, unitScale, unitScale)),
  );
  const sizes = placements.map((placement) => Math.abs(placement.determinant()));
  const finest = sizes.findIndex((size) => size <= 1.001 * Math.min(...sizes));
  const subjectToFinest = placements[finest].clone().invert();
  const box = new Box3();
  channels.forEach(({ grid }, n) =>
    box.union(indexBounds(grid).applyMatrix4(subjectToFinest.clone().multiply(placements[n]))),
  );
  // A thousandth of a voxel is only rounding.
  const first = box.min.clone().addScalar(0.501).floor();
  const dims = box.max.clone().addScalar(0.499).ceil().sub(first).toArray();
  const toSubject = placements[finest].clone().multiply(new Matrix4().setPosition(first));
  let { side } = channels[finest].bricks;
  const count = (axis: number): number => Math.ceil(dims[axis] / side);
  while (channels.length > 1 && count(0) * count(1) * count(2) > MOST_BRICKS) side *= 2;
  return {
    dims,
    indexToSubject: toSubject,
    bricks: { dims: [count(0), count(1), count(2)], side },
    toChannels: placements.map((placement) => placement.clone().invert().multiply(toSubject)),
  };
}

/** Marks each brick of the ray grid that overlaps an occupied brick of one of its volumes. */
export function markOccupied(
  marks: Uint8Array,
  { bricks: target, toChannels }: RayGrid,
  channel: number,
  source: BrickLayout,
  occupied: Uint8Array,
): void {
  const toGrid = toChannels[channel].clone().invert();
  const identity = new Matrix4().elements;
  const isSameGrid =
    source.side === target.side &&
    source.dims.every((count, axis) => count === target.dims[axis]) &&
    toGrid.elements.every((x, n) => Math.abs(x - identity[n]) < 1e-6);
  if (isSameGrid) {
    for (let brick = 0; brick < marks.length; brick++) marks[brick] |= occupied[brick];
    return;
  }
  // The outermost bricks reach half a voxel further, to the volume's own faces.
  const brickBox = new Box3(new Vector3().setScalar(-0.5), new Vector3().setScalar(source.side));
  const reach = brickBox.applyMatrix4(toGrid.clone().setPosition(0, 0, 0));
  const last = new Vector3(...target.dims).subScalar(1);
  const origin = new Vector3();
  const corner = new Vector3();
  const low = new Vector3();
  const high = new Vector3();
  const [width, height] = source.dims;
  for (let brick = occupied.indexOf(1); brick >= 0; brick = occupied.indexOf(1, brick + 1)) {
    corner.set(brick % width, Math.floor(brick / width) % height, Math.floor(brick / (width * height)));
    corner.multiplyScalar(source.side).applyMatrix4(toGrid);
    low.addVectors(corner, reach.min).divideScalar(target.side).floor().clamp(origin, last);
    high.addVectors(corner, reach.max).divideScalar(target.side).floor().clamp(origin, last);
    for (let z = low.z; z <= high.z; z++) {
      for (let y = low.y; y <= high.y; y++) {
        const row = (z * target.dims[1] + y) * target.dims[0];
        marks.fill(1, row + low.x, row + high.x + 1);
      }
    }
  }
}
