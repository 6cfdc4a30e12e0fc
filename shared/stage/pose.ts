import { Box3, Matrix3, Matrix4, Quaternion, Vector3, type Vector3Like } from 'three';
import type { Rotation, Triple } from '../document/scene';
import { tidy } from '../base/json';

export const vectorOf = (triple: Triple): Vector3 => new Vector3(triple[0], triple[1], triple[2]);

export const quaternionOf = (rotation: Rotation): Quaternion => new Quaternion(...rotation).normalize();

export function tripleOf({ x, y, z }: Vector3Like): Triple {
  const size = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  return [tidy(x, size), tidy(y, size), tidy(z, size)];
}

/** Of the two quaternions for a rotation, the one with no negative `w`. */
export function rotationOf({ x, y, z, w }: Quaternion): Rotation {
  const sign = w < 0 ? -1 : 1;
  return [tidy(sign * x, 1), tidy(sign * y, 1), tidy(sign * z, 1), tidy(sign * w, 1)];
}

// Every widget that moves is placed anew in each frame, so these are reused.
const offset = new Vector3();
const turn = new Quaternion();
const stretch = new Vector3();

export function composed(position: Triple, rotation: Rotation, scale: Triple): Matrix4 {
  return new Matrix4().compose(
    offset.fromArray(position),
    turn.fromArray(rotation).normalize(),
    stretch.fromArray(scale),
  );
}

/** A plane's normal in the space that `matrix` leads to. Under uneven scale it does not turn as a line does. */
export function transformedNormal(normal: Vector3, matrix: Matrix4): Vector3 {
  return normal.clone().applyNormalMatrix(new Matrix3().getNormalMatrix(matrix));
}

/**
 * The rotation of a matrix that may be sheared or mirrored: its Z is the normal of the matrix's XY plane,
 * and its Y the matrix's own. Unlike a plain decomposition, this can be read and set exactly.
 */
export function orientationOf(matrix: Matrix4): Quaternion {
  const up = new Vector3().setFromMatrixColumn(matrix, 1).normalize();
  const normal = transformedNormal(new Vector3(0, 0, 1), matrix);
  return new Quaternion().setFromRotationMatrix(
    new Matrix4().makeBasis(up.clone().cross(normal), up, normal),
  );
}

/** A mirrored matrix has a negative X. */
export function scaleOf(matrix: Matrix4): Vector3 {
  const scale = new Vector3().setFromMatrixScale(matrix);
  return matrix.determinant() < 0 ? scale.setX(-scale.x) : scale;
}

/** Two unit vectors that span the plane of a unit normal, along the world's axes where they can be. */
export function basisAround(normal: Vector3): [Vector3, Vector3] {
  const seed = Math.abs(normal.x) < 0.9 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0);
  const first = seed.projectOnPlane(normal).normalize();
  return [first, normal.clone().cross(first)];
}

/** The nearest position at which the points of a widget's own space lie within bounds of its parent's. */
export function positionWithin(
  bounds: Box3,
  { position, rotation, scale }: { position: Triple; rotation: Rotation; scale: Triple },
  points: readonly Triple[],
): Triple {
  const matrix = composed([0, 0, 0], rotation, scale);
  const extent = new Box3().setFromPoints(points.map((point) => vectorOf(point).applyMatrix4(matrix)));
  return tripleOf(
    vectorOf(position).min(bounds.max.clone().sub(extent.max)).max(bounds.min.clone().sub(extent.min)),
  );
}
