import { MathUtils, Quaternion, Sphere, Spherical, Vector3 } from 'three';
import type { Triple } from '../../../../shared/document/scene';
import { tripleOf, vectorOf } from '../../../../shared/stage/pose';
import type { Stage } from '../../../../shared/stage/stage';
import { heightInView } from '../../../../shared/stage/view';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { boundsOf } from '../../core/scene/bounds';

export const sides = {
  Front: [0, 0, 1],
  Back: [0, 0, -1],
  Right: [1, 0, 0],
  Left: [-1, 0, 0],
  Top: [0, 1, 0],
  Bottom: [0, -1, 0],
} satisfies Record<string, Triple>;

/** From the camera's target to the camera. */
const offsetOf = (stage: Stage): Vector3 =>
  vectorOf(stage.camera.position).sub(vectorOf(stage.camera.target));

function lookAt(stage: Stage, target: Vector3, offset: Vector3, more: object = {}): void {
  stage.moveCamera({ position: tripleOf(offset.add(target)), target: tripleOf(target), ...more });
}

export function lookFrom({ stage }: Editor, side: Triple): void {
  // From straight above or below, a tiny offset to the front decides which way is up on the screen.
  const direction = vectorOf(side).add(new Vector3(0, 0, 1e-6 * Math.abs(side[1])));
  lookAt(stage, vectorOf(stage.camera.target), direction.multiplyScalar(offsetOf(stage).length()), {
    up: [0, 1, 0],
  });
}

/** Fills the view with the selection, or with everything if nothing is selected. */
export function frameSelection({ stage, selection, view }: Editor): void {
  const aspect = view.width / view.height;
  const chosen = selection.roots;
  const widgets =
    chosen.length > 0
      ? chosen
      : stage.items.filter((item) => Widget.is(item)).filter(({ parent }) => !parent);
  if (widgets.length === 0) return;
  const { center, radius } = boundsOf(widgets).getBoundingSphere(new Sphere());
  const reach = (radius > 0 ? 1.1 * radius : heightInView(stage.camera) / 2) / Math.min(1, aspect);
  const distance = reach / Math.sin(MathUtils.degToRad(stage.camera.fov / 2));
  lookAt(
    stage,
    center,
    offsetOf(stage).setLength(distance),
    stage.camera.projection === 'orthographic' ? { height: 2 * reach } : {},
  );
}

/** Switches between perspective and orthographic, so that what is at the target keeps its size on the screen. */
export function switchProjection({ stage }: Editor): void {
  const { projection, fov, target } = stage.camera;
  const height = heightInView(stage.camera);
  if (projection === 'perspective') stage.moveCamera({ projection: 'orthographic', height });
  else
    lookAt(
      stage,
      vectorOf(target),
      offsetOf(stage).setLength(height / 2 / Math.tan(MathUtils.degToRad(fov / 2))),
      {
        projection: 'perspective',
        height: undefined,
      },
    );
}

let lastSwipe = -Infinity;

/**
 * Two fingers on a trackpad orbit, and pan with Shift. True if the event was such a swipe: a wheel turns only
 * along Y, and a pinch comes with Ctrl. Both of those zoom.
 */
export function swipe(
  { stage, view }: Editor,
  { deltaX, deltaY, ctrlKey, shiftKey, timeStamp }: WheelEvent,
): boolean {
  if (ctrlKey || (deltaX === 0 && timeStamp - lastSwipe > 250)) return false;
  lastSwipe = timeStamp;
  const target = vectorOf(stage.camera.target);
  if (shiftKey) {
    const pixel = view.pixelSizeAt(target);
    lookAt(
      stage,
      target.addScaledVector(view.right, deltaX * pixel).addScaledVector(view.up, -deltaY * pixel),
      offsetOf(stage),
    );
    return true;
  }
  const upright = new Quaternion().setFromUnitVectors(
    vectorOf(stage.camera.up).normalize(),
    new Vector3(0, 1, 0),
  );
  const angles = new Spherical().setFromVector3(offsetOf(stage).applyQuaternion(upright));
  angles.theta += deltaX / 200;
  angles.phi += deltaY / 200;
  lookAt(stage, target, new Vector3().setFromSpherical(angles.makeSafe()).applyQuaternion(upright.invert()));
  return true;
}
