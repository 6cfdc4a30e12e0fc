import { type Camera, type Object3D, Raycaster } from 'three';
import type { Sight } from '../../shared/stage/input/picker';
import type { View } from '../../shared/stage/view';

/** Tells whether an application's objects hide what the pointer has found. `picture` holds the widgets. */
export function isOccluded(
  { ray, entry, isOnTop }: Sight,
  view: View,
  { occluders, camera, picture }: { occluders: readonly Object3D[]; camera: Camera; picture: Object3D },
): boolean {
  if (isOnTop || occluders.length === 0) return false;
  const depthPerUnit = ray.direction.dot(view.forward);
  // A widget that lies in a surface is not hidden by it.
  const allowance = view.pixelSizeAtDepth(entry * depthPerUnit);
  const [from, to] = [view.near / depthPerUnit, entry - allowance].map((distance) =>
    ray.at(distance, ray.origin.clone()).applyMatrix4(picture.parent?.matrixWorld ?? picture.matrixWorld),
  );
  const raycaster = new Raycaster(from, to.clone().sub(from).normalize(), 0, from.distanceTo(to));
  Object.assign(raycaster, { camera, layers: camera.layers });
  return raycaster.intersectObjects([...occluders]).some(({ object }) => {
    // A ray meets lines and points from a whole unit away, where they hide nothing.
    let hides = !('isLine' in object || 'isPoints' in object);
    for (let next: Object3D | null = object; next; next = next.parent)
      hides &&= next.visible && next !== picture;
    return hides;
  });
}
