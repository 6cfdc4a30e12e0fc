import type { Vector3 } from 'three';
import { SmoothTrack } from './smooth-track';

/** The ellipse with these two half axes. It starts at the end of the first, and turns towards the second. */
export function ellipseTrack(center: Vector3, across: Vector3, up: Vector3): SmoothTrack {
  const quarter = Math.PI / 2;
  const offsetAt = (t: number): Vector3 =>
    across
      .clone()
      .multiplyScalar(Math.cos(t * quarter))
      .addScaledVector(up, Math.sin(t * quarter));
  return new SmoothTrack({
    spans: 4,
    pointAt: (t) => offsetAt(t).add(center),
    velocityAt: (t) => offsetAt(t + 1).multiplyScalar(quarter),
  });
}
