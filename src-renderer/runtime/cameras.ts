import { type Camera, type Object3D, type OrthographicCamera, type PerspectiveCamera, Vector3 } from 'three';
import type { CameraData, Triple } from '../../shared/document/scene';
import { tripleOf, vectorOf } from '../../shared/stage/pose';
import { heightInView, View } from '../../shared/stage/view';

/**
 * Puts a three.js camera where a scene's camera is. Its projection, aspect and clipping range stay its own.
 *
 * @example
 * const { stage } = await mount(json, { scene, camera, canvas });
 * applyCamera(camera, stage.camera);
 */
export function applyCamera(camera: Camera, data: CameraData): void {
  camera.position.set(...data.position);
  camera.up.set(...data.up);
  camera.lookAt(...data.target);
  if ('isPerspectiveCamera' in camera)
    Object.assign(camera as PerspectiveCamera, { fov: data.fov, zoom: 1 }).updateProjectionMatrix();
  if ('isOrthographicCamera' in camera) {
    const flat = camera as OrthographicCamera;
    flat.zoom = (flat.top - flat.bottom) / heightInView(data);
    flat.updateProjectionMatrix();
  }
}

/** What a camera shows in a viewport. With `space`, the view is in that object's coordinates and not the world's. */
export function viewThrough(camera: Camera, width: number, height: number, space?: Object3D): View {
  camera.updateWorldMatrix(true, false);
  // This is what the renderer draws with. Newer releases of three.js leave the camera's scale out of it.
  const pose = camera.matrixWorldInverse.clone();
  if (space) {
    space.updateWorldMatrix(true, false);
    pose.multiply(space.matrixWorld);
  }
  return new View(
    pose.invert(),
    camera.projectionMatrix,
    width || 1,
    height || 1,
    camera as Partial<PerspectiveCamera>,
  );
}

interface CameraSetting {
  /** The object that the scene is mounted in. */
  readonly space: Object3D;
  /** The target of the application's orbit controls, in the world. */
  readonly orbitTarget?: Vector3;
  /** The last target that the stage knows of. */
  readonly formerTarget: Triple;
}

/** Does what a `camera` action or a flight asks, and nothing more. Its places are in the coordinates of `space`. */
export function moveCamera(
  camera: Camera,
  { position, target, up, fov, height }: Partial<CameraData>,
  { space, orbitTarget, formerTarget }: CameraSetting,
): void {
  const inWorld = (point: Triple): Vector3 => space.localToWorld(vectorOf(point));
  if (position) {
    const place = inWorld(position);
    camera.position.copy(camera.parent?.worldToLocal(place) ?? place);
  }
  if (target) orbitTarget?.copy(inWorld(target));
  if (up) camera.up.copy(vectorOf(up).transformDirection(space.matrixWorld));
  if (position ?? target) camera.lookAt(orbitTarget ?? inWorld(target ?? formerTarget));
  if (fov && 'fov' in camera) Object.assign(camera as PerspectiveCamera, { fov }).updateProjectionMatrix();
  if (height && 'isOrthographicCamera' in camera) {
    const flat = camera as OrthographicCamera;
    flat.zoom = (flat.top - flat.bottom) / (height * space.matrixWorld.getMaxScaleOnAxis());
    flat.updateProjectionMatrix();
  }
}

/**
 * Where an application's camera is, in the coordinates of `space`. Without orbit controls it has no target, so
 * that is taken to be straight ahead, as far away as the former one.
 */
export function cameraDataOf(
  camera: Camera,
  { space, orbitTarget, formerTarget }: CameraSetting,
): Partial<CameraData> {
  const place = camera.getWorldPosition(new Vector3());
  const distance = place.distanceTo(space.localToWorld(vectorOf(formerTarget))) || 1;
  const target =
    orbitTarget?.clone() ?? camera.getWorldDirection(new Vector3()).multiplyScalar(distance).add(place);
  const flat = 'isOrthographicCamera' in camera ? (camera as OrthographicCamera) : undefined;
  return {
    projection: flat ? 'orthographic' : 'perspective',
    position: tripleOf(space.worldToLocal(place)),
    target: tripleOf(space.worldToLocal(target)),
    up: tripleOf(camera.up.clone().transformDirection(space.matrixWorld.clone().invert())),
    ...('fov' in camera && { fov: (camera as PerspectiveCamera).fov }),
    ...(flat && { height: (flat.top - flat.bottom) / flat.zoom / space.matrixWorld.getMaxScaleOnAxis() }),
  };
}
