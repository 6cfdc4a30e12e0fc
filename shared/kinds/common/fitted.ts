import { type Box3, Matrix4, Vector3 } from 'three';
import type { PropsOf } from '../../document/fields';
import type { Triple } from '../../document/scene';
import type { fitFields } from './loaded';

/** From a file's coordinates to its widget's own. */
export function fitted(bounds: Box3, { size, trueSize }: PropsOf<typeof fitFields>): Matrix4 {
  const longest = Math.max(...bounds.getSize(new Vector3()).toArray());
  if (trueSize || longest === 0) return new Matrix4();
  const scale = size / longest;
  return new Matrix4()
    .makeScale(scale, scale, scale)
    .setPosition(bounds.getCenter(new Vector3()).multiplyScalar(-scale));
}

export function cornersOfBox({ min, max }: Box3): Triple[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [
    (bits & 1 ? max : min).x,
    (bits & 2 ? max : min).y,
    (bits & 4 ? max : min).z,
  ]);
}
