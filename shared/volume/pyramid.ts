import { Box3, Matrix3, type Matrix4, type Plane, Vector3 } from 'three';
import type { Triple } from './padded-block';

/** A box within a volume: where it starts and ends along `i`, `j` and `k`, as fractions of the whole. */
export type Region = [Span, Span, Span];
type Span = [number, number];

export const wholeRegion: Region = [
  [0, 1],
  [0, 1],
  [0, 1],
];

/** What is read of a volume that has several resolutions: 512³ voxels, which a GPU holds in any type. */
const mostVoxels = 2 ** 27;
/** The longest side of a 3D texture on most GPUs. */
const longestSide = 2048;

/** The voxels of a level that a region touches; at least one. */
export function voxelsIn(dims: Triple, region: Region): { first: Triple; dims: Triple } {
  const [i, j, k] = dims.map((count, axis) => {
    const first = Math.min(Math.floor(Math.min(...region[axis]) * count), count - 1);
    return { first, count: Math.max(1, Math.ceil(Math.max(...region[axis]) * count) - first) };
  });
  return { first: [i.first, j.first, k.first], dims: [i.count, j.count, k.count] };
}

/** The index of the finest level at which the region may be read, of levels that come finest first; else -1. */
export function finestThatFits(levels: readonly Triple[], region: Region): number {
  return levels.findIndex((level) => {
    const { dims } = voxelsIn(level, region);
    return dims[0] * dims[1] * dims[2] <= mostVoxels && Math.max(...dims) <= longestSide;
  });
}

/** The least region around a box that is given as the two planes across each of its axes; none if it misses the volume. */
export function regionBetween(
  planes: readonly Plane[],
  indexToWorld: Matrix4,
  dims: Triple,
): Region | undefined {
  if (planes.length !== 6) return undefined;
  const toIndex = indexToWorld.clone().invert();
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => {
    const meeting = [0, 1, 2].map((axis) => planes[2 * axis + ((bits >> axis) & 1)]);
    const normals = new Matrix3().fromArray(meeting.flatMap(({ normal }) => normal.toArray())).transpose();
    const distances = new Vector3().fromArray(meeting.map(({ constant }) => -constant));
    return distances
      .applyMatrix3(normals.invert())
      .applyMatrix4(toIndex)
      .addScalar(0.5)
      .divide(new Vector3(...dims));
  });
  const box = new Box3().setFromPoints(corners).intersect(new Box3(new Vector3(), new Vector3(1, 1, 1)));
  const { min, max } = box;
  if (box.isEmpty() || !Number.isFinite(min.distanceTo(max))) return undefined;
  return [
    [min.x, max.x],
    [min.y, max.y],
    [min.z, max.z],
  ];
}

/** With one more voxel of a level on every side. */
export function widened(region: Region, dims: Triple): Region {
  const [i, j, k] = region.map(([start, end], axis): Span => [
    Math.max(0, start - 1 / dims[axis]),
    Math.min(end + 1 / dims[axis], 1),
  ]);
  return [i, j, k];
}

export function contains(outer: Region, inner: Region): boolean {
  return outer.every(([start, end], axis) => start <= inner[axis][0] && end >= inner[axis][1]);
}
