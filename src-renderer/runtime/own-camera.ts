import { OrthographicCamera, PerspectiveCamera } from 'three';
import { heightInView } from '../../shared/stage/view';
import type { CameraData } from '../../shared/document/scene';
import { vectorOf } from '../../shared/stage/pose';
import { applyCamera } from './cameras';

export type OwnCamera = PerspectiveCamera | OrthographicCamera;

export function cameraFor(data: CameraData, aspect: number): OwnCamera {
  const camera = data.projection === 'perspective' ? new PerspectiveCamera() : new OrthographicCamera();
  fitLens(camera, data, aspect);
  applyCamera(camera, data);
  return camera;
}

/** The clipping range follows the distance to the target, so that scenes of any size keep their depth. */
export function fitLens(camera: OwnCamera, data: CameraData, aspect: number): void {
  const distance = vectorOf(data.position).distanceTo(vectorOf(data.target));
  const reach = 100 * Math.max(distance, heightInView(data));
  const lens =
    camera instanceof PerspectiveCamera
      ? { aspect, near: distance / 100, far: distance * 10_000 }
      : { left: -aspect, right: aspect, near: -reach, far: reach };
  Object.assign(camera, lens).updateProjectionMatrix();
}
