import type { Camera, Object3D, OrthographicCamera, PerspectiveCamera, Vector3 } from 'three';
import { heightInView, View } from '../../shared/stage/view';
import type { CameraData, Triple } from '../../shared/document/scene';
import { vectorOf } from '../../shared/stage/pose';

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

/** Does what a `camera` action asks, and nothing more. Its places are in the coordinates of `space`. */
export function moveCamera(
  camera: Camera,
  { position, target, fov }: Partial<CameraData>,
  { space, orbitTarget, formerTarget }: { space: Object3D; orbitTarget?: Vector3; formerTarget: Triple },
): void {
  const inWorld = (point: Triple): Vector3 => space.localToWorld(vectorOf(point));
  if (position) {
    const place = inWorld(position);
    camera.position.copy(camera.parent?.worldToLocal(place) ?? place);
  }
  if (target) orbitTarget?.copy(inWorld(target));
  if (position ?? target) camera.lookAt(orbitTarget ?? inWorld(target ?? formerTarget));
  if (fov && 'fov' in camera) Object.assign(camera as PerspectiveCamera, { fov }).updateProjectionMatrix();
}
