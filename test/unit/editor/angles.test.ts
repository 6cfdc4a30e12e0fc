import { Euler, MathUtils, Quaternion } from 'three';
import { expect, test } from 'vitest';
import { anglesOf } from '../../../src-renderer/editor/core/fields/vector-editors';

test.each([
  [0, 110, 0],
  [0, -135, 0],
  [0, 180, 0],
  [20, 120, -10],
  [180, 0, 0],
  [10, 40, 170],
])('a turn of %d, %d and %d degrees is shown as those angles', (...angles) => {
  const turn = new Quaternion().setFromEuler(new Euler(...angles.map(MathUtils.degToRad)));
  expect(anglesOf(turn.toArray())).toBeNear(angles);
});
