import { type Euler, Matrix4, type Object3D, type Quaternion, Vector3 } from 'three';
import { orientationOf } from '../../../shared/stage/pose';

/** A copy of a three.js object's own transform, relative to its parent. */
export interface ObjectPose {
  /** A copy of the object's `position`. */
  readonly position: Vector3;
  /** A copy of the object's `quaternion`. */
  readonly quaternion: Quaternion;
  /** A copy of the object's `rotation`. */
  readonly rotation: Euler;
  /** A copy of the object's `scale`. */
  readonly scale: Vector3;
  /** A copy of the object's `matrix`. */
  readonly matrix: Matrix4;
}

export function poseOf(object: Object3D): ObjectPose {
  const { position, quaternion, rotation, scale } = object;
  return {
    position: position.clone(),
    quaternion: quaternion.clone(),
    rotation: rotation.clone(),
    scale: scale.clone(),
    matrix: localMatrixOf(object).clone(),
  };
}

/** Gives an object a pose, and shows that at once, also where the application updates matrices itself. */
export function applyPose(object: Object3D, pose: Omit<ObjectPose, 'rotation'> & Partial<ObjectPose>): void {
  const parentMatrix = parentMatrixOf(object);
  object.position.copy(pose.position);
  object.scale.copy(pose.scale);
  // One quaternion has several sets of Euler angles, and the application may count on its own.
  if (!object.quaternion.equals(pose.quaternion)) object.quaternion.copy(pose.quaternion);
  if (pose.rotation && !object.rotation.equals(pose.rotation)) object.rotation.copy(pose.rotation);
  object.matrix.copy(pose.matrix);
  if (!object.matrixWorldAutoUpdate) object.matrixWorld.multiplyMatrices(parentMatrix, localMatrixOf(object));
  object.updateMatrixWorld(true);
}

/** From an object's space to the world, as the next frame will have it. */
export function worldMatrixOf(object: Object3D | null): Matrix4 {
  if (!object) return new Matrix4();
  if (!object.matrixWorldAutoUpdate) return object.matrixWorld.clone();
  return worldMatrixOf(object.parent).multiply(localMatrixOf(object));
}

/** From the space that an object's own transform is in to the world. */
export function parentMatrixOf(object: Object3D): Matrix4 {
  if (object.matrixWorldAutoUpdate) return worldMatrixOf(object.parent);
  // The application writes this object's world matrix itself, whatever its parent does.
  return object.matrixWorld.clone().multiply(withoutZeroScale(localMatrixOf(object)).invert());
}

/** The point of its own space that an object turns about. Newer releases of three.js let it be off the origin. */
export function pivotOf(object: Object3D): Vector3 {
  return (object as Partial<Object3D>).pivot?.clone() ?? new Vector3();
}

/** An object's own matrix with each flattened axis at unit length again, so that it still has an orientation. */
export function unflattenedMatrixOf(object: Object3D): Matrix4 {
  const matrix = localMatrixOf(object);
  if (!object.matrixAutoUpdate || matrix.determinant() !== 0) return withoutZeroScale(matrix);
  const scale = new Vector3(...object.scale.toArray().map((factor) => factor || 1));
  return new Matrix4().compose(object.position, object.quaternion, scale);
}

/** The same matrix, or only its translation if it flattens space. */
export function withoutZeroScale(matrix: Matrix4): Matrix4 {
  const isUsable = Math.abs(matrix.determinant()) > 1e-60 && Number.isFinite(orientationOf(matrix).w);
  return isUsable ? matrix.clone() : new Matrix4().copyPosition(matrix);
}

function localMatrixOf(object: Object3D): Matrix4 {
  if (object.matrixAutoUpdate) object.updateMatrix();
  return object.matrix;
}
