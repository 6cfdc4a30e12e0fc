import { expect, test } from 'vitest';
import { field } from '../../../shared/document/fields';
import { firstLimit } from '../../../src-renderer/editor/core/fields/limit-rows';
import { shortValue } from '../../../src-renderer/editor/core/fields/value-text';

test('a box reads as its size and place, and its turn in degrees', () => {
  const box = { center: [0, -2, 0], rotation: [0, 0, 0, 1], size: [3, 1, 1] };
  expect(shortValue(box)).toBe('3 × 1 × 1 at 0, −2, 0');
  expect(shortValue({ ...box, rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] })).toBe(
    '3 × 1 × 1 at 0, −2, 0, turned 0°, 0°, 90°',
  );
});

test.each([
  [{}, true, [], 0],
  [{}, true, [-2], -3],
  [{}, false, [5], 6],
  [{ positive: true }, true, [1], 0.5],
  [{ unit: '°' }, false, [-90], 90],
])('a new limit with %j (lower: %s) beside %j starts at %d', (options, isLower, others, first) => {
  expect(firstLimit(field.optionalNumber(options), isLower, others)).toBe(first);
});
