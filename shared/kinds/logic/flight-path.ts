import { MathUtils, Quaternion, Spherical, Vector3 } from 'three';
import { tidy } from '../../base/json';
import type { CameraData } from '../../document/scene';
import { tripleOf, vectorOf } from '../../stage/pose';
import { heightInView } from '../../stage/view';

/** A place for the camera. The projection is the viewer's, and no part of it. */
export type CameraView = Omit<CameraData, 'projection'>;

const yAxis = new Vector3(0, 1, 0);

/**
 * The way from one view to another. The camera orbits about its target, by the shorter way round and with a level
 * horizon, so that it never cuts through the subject. Its distance changes by the same factor in each moment.
 */
export function flightBetween(from: CameraData, to: CameraData): (share: number) => CameraView {
  const [startTurn, endTurn] = [from, to].map(({ up }) =>
    new Quaternion().setFromUnitVectors(yAxis, vectorOf(up).normalize()),
  );
  const start = orbitOf(from, startTurn);
  const end = orbitOf(to, endTurn);
  const swing = MathUtils.euclideanModulo(end.theta - start.theta + Math.PI, 2 * Math.PI) - Math.PI;
  const keepsUp = vectorOf(from.up).equals(vectorOf(to.up));
  return (share) => {
    const scaled = (a: number, b: number): number => tidy(a * (b / a) ** share);
    const turn = startTurn.clone().slerp(endTurn, share);
    const target = vectorOf(from.target).lerp(vectorOf(to.target), share);
    const offset = new Vector3().setFromSphericalCoords(
      scaled(start.radius, end.radius),
      MathUtils.lerp(start.phi, end.phi, share),
      start.theta + swing * share,
    );
    return {
      position: tripleOf(offset.applyQuaternion(turn).add(target)),
      target: tripleOf(target),
      up: keepsUp ? to.up : tripleOf(yAxis.clone().applyQuaternion(turn)),
      fov: MathUtils.clamp(tidy(MathUtils.lerp(from.fov, to.fov, share)), 1e-3, 179),
      ...(from.projection === 'orthographic' && { height: scaled(heightInView(from), heightInView(to)) }),
    };
  };
}

/** Where a camera is about its target, in a space whose Y is the camera's up. */
function orbitOf({ position, target }: CameraView, turn: Quaternion): Spherical {
  const offset = vectorOf(position).sub(vectorOf(target));
  return new Spherical().setFromVector3(offset.applyQuaternion(turn.clone().invert()));
}
