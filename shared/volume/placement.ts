import { Box3, Matrix4, Vector3 } from 'three';
import type { Volume } from './volume';

/** What placing a volume needs: everything but its voxels. */
export type Grid = Pick<Volume, 'dims' | 'spacing' | 'indexToWorld' | 'space'>;

/** The subject stands upright and faces the default camera, so their left is on the viewer's right. */
const SCENE_DIRECTIONS = new Map<string, readonly [number, number, number]>([
  ['L', [1, 0, 0]],
  ['R', [-1, 0, 0]],
  ['S', [0, 1, 0]],
  ['I', [0, -1, 0]],
  ['A', [0, 0, 1]],
  ['P', [0, 0, -1]],
]);

/**
 * From a voxel's centre to subject space: the file's own coordinates and length unit, turned so that
 * superior is +Y and anterior +Z. A file that names no anatomical space keeps its axes.
 */
export function indexToSubject(grid: Grid): Matrix4 {
  return spaceToScene(grid.space).multiply(indexToSpace(grid));
}

/** The box that the voxels fill, in index space: half a voxel beyond the outermost centres. */
export function indexBounds({ dims }: Pick<Grid, 'dims'>): Box3 {
  return new Box3(new Vector3().setScalar(-0.5), new Vector3(...dims).subScalar(0.5));
}

export function subjectBounds(grid: Grid): Box3 {
  return indexBounds(grid).applyMatrix4(indexToSubject(grid));
}

/** The shortest step between neighbouring voxels, in the file's length unit. */
export function voxelSize(grid: Grid): number {
  return Math.min(...new Vector3().setFromMatrixScale(indexToSpace(grid)).toArray());
}

export function indexToSpace({ indexToWorld, spacing }: Grid): Matrix4 {
  const stated = indexToWorld && new Matrix4().fromArray(indexToWorld).transpose();
  if (stated?.elements.every(Number.isFinite) && stated.determinant() !== 0) return stated;
  const [x, y, z] = (spacing ?? [1, 1, 1]).map((step) => (Number.isFinite(step) && step !== 0 ? step : 1));
  return new Matrix4().makeScale(x, y, z);
}

function spaceToScene(space: string | null): Matrix4 {
  const [x, y, z] = [0, 1, 2].map(
    (axis) => new Vector3(...(SCENE_DIRECTIONS.get(space?.charAt(axis) ?? '') ?? [0, 0, 0])),
  );
  const turn = new Matrix4().makeBasis(x, y, z);
  return turn.determinant() === 0 ? new Matrix4() : turn;
}
