import { Matrix4, Quaternion, type Vector3 } from 'three';

/** The rotation that takes one pair of perpendicular directions to another. */
export function rotationBetween(from: readonly Vector3[], to: readonly Vector3[]): Quaternion {
  const [start, end] = [from, to].map((pair) => {
    const [first, second] = pair.map((direction) => direction.clone().normalize());
    return new Matrix4().makeBasis(first, second, first.clone().cross(second));
  });
  return new Quaternion().setFromRotationMatrix(end.multiply(start.transpose()));
}

/** The part of a vector that is across a direction, or undefined if it lies along that direction. */
export function acrossOf(vector: Vector3, direction: Vector3): Vector3 | undefined {
  const across = vector.clone().projectOnPlane(direction);
  return across.length() > 1e-6 * vector.length() ? across.normalize() : undefined;
}
