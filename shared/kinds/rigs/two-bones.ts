import { MathUtils, Quaternion, type Vector3 } from 'three';
import { basisAround } from '../../stage/pose';
import { acrossOf, rotationBetween } from './directions';

/** Where the middle and end joints go, and how each bone is turned from its rest pose, in world space. */
export interface ArmPose {
  readonly middle: Vector3;
  readonly end: Vector3;
  readonly upperTurn: Quaternion;
  readonly lowerTurn: Quaternion;
}

const shortestTurn = (from: Vector3, to: Vector3): Quaternion =>
  new Quaternion().setFromUnitVectors(from.clone().normalize(), to.clone().normalize());

/**
 * Bends an arm, given by its three joints at rest, so that its end comes as near to a goal as it can. The middle
 * joint bends towards the pole, or else the way that it does at rest. Undefined if a bone has no length.
 */
export function reachFor(
  [root, middle, end]: readonly Vector3[],
  goal: Vector3,
  pole?: Vector3,
): ArmPose | undefined {
  const upper = middle.clone().sub(root);
  const lower = end.clone().sub(middle);
  const span = upper.length() + lower.length();
  if (Math.min(upper.length(), lower.length()) <= 1e-9 * span) return undefined;
  const longEnough = (vector: Vector3): Vector3 | undefined =>
    vector.length() > 1e-9 * span ? vector.normalize() : undefined;

  const restAim = longEnough(end.clone().sub(root)) ?? upper.clone().normalize();
  const restBend = acrossOf(upper, restAim);
  const aim = longEnough(goal.clone().sub(root)) ?? restAim;
  const bend =
    (pole && acrossOf(pole.clone().sub(root), aim)) ??
    (restBend ?? basisAround(restAim)[0])
      .clone()
      .applyQuaternion(shortestTurn(restAim, aim))
      .projectOnPlane(aim)
      .normalize();

  // The middle joint is the apex of a triangle whose three sides are known.
  const shortest = Math.abs(upper.length() - lower.length());
  const distance = MathUtils.clamp(goal.distanceTo(root), shortest, span);
  const along =
    distance > 1e-9 * span ? (upper.lengthSq() - lower.lengthSq() + distance ** 2) / (2 * distance) : 0;
  const heightSquared = upper.lengthSq() - along ** 2;
  // The root of a rounding error is far larger than that error, and would make a straight arm tremble.
  const height = heightSquared > 1e-11 * span ** 2 ? Math.sqrt(heightSquared) : 0;
  const newUpper = aim.clone().multiplyScalar(along).addScaledVector(bend, height);
  const newLower = aim.clone().multiplyScalar(distance).sub(newUpper);

  // Both bones turn with the axis of the middle joint, so that it bends like a hinge and never twists.
  const hinge = aim.clone().cross(bend);
  const restHinge = restBend
    ? restAim.clone().cross(restBend)
    : hinge.clone().applyQuaternion(shortestTurn(newUpper, upper)).projectOnPlane(upper);
  return {
    middle: root.clone().add(newUpper),
    end: root.clone().addScaledVector(aim, distance),
    upperTurn: rotationBetween([upper, restHinge], [newUpper, hinge]),
    lowerTurn: rotationBetween([lower, restHinge.clone().projectOnPlane(lower)], [newLower, hinge]),
  };
}
