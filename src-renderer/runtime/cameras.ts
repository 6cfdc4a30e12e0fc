import type { Camera, OrthographicCamera, PerspectiveCamera } from 'three';
import { heightInView, View } from '../../shared/stage/view';
import type { CameraData } from '../../shared/document/scene';

/** Puts a three.js camera where a scene's camera is. Its projection, aspect and clipping range stay its own. */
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

export function viewThrough(camera: Camera, width: number, height: number): View {
  camera.updateWorldMatrix(true, false);
  return new View(camera.matrixWorld, camera.projectionMatrix, width || 1, height || 1);
}
