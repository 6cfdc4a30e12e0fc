import type { CameraView } from '../../../../shared/kinds/logic/flight-path';
import type { Editor } from '../editor';

/** Where the camera is now, as a saved view or a state holds it. */
export function cameraViewOf({ stage }: Editor): CameraView {
  const { position, target, up, fov, height } = stage.camera;
  return { position, target, up, fov, ...(height !== undefined && { height }) };
}
