import fc from 'fast-check';
import { expect, test } from 'vitest';
import { classify } from '../../../shared/transfer/classify';
import { rasterise } from '../../../shared/transfer/gpu/transfer-table';
import { ShownRange } from '../../../shared/volume/gpu/shown-range';

const ranges = { min: -1000, max: 3000, value: [-1000, 3000], gradient: 1000, second: 300 };
const outlineOf = (fn) => new ShownRange(rasterise(fn, ranges).visible, [ranges.min, ranges.max]);
const tent = (low, width, gradient) => ({
  type: 'tent',
  value: [low, low + width],
  gradient: [gradient, gradient + 400],
  focus: [low + width / 2, gradient + 200],
});

test('the outline holds every sample that a function shows', () => {
  const number = (min, max) => fc.integer({ min, max });
  const layers = fc.array(fc.tuple(number(-900, 2000), number(3, 900), number(0, 500)), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(layers, (given) => {
      const fn = { layers: given.map((numbers) => tent(...numbers)) };
      const outline = outlineOf(fn);
      for (const [low, width, least] of given) {
        for (const [across, up] of [
          [0.02, 0.5],
          [0.98, 0.5],
          [0.5, 0.02],
          [0.5, 0.98],
        ]) {
          const value = low + across * width;
          const gradient = least + up * 400;
          expect(classify(fn, value, gradient)[3]).toBeGreaterThan(0);
          expect(outline.meets(value, value, gradient, gradient)).toBe(true);
        }
      }
    }),
    { seed: 2, numRuns: 25 },
  );
});

test('it leaves out what lies between two shapes, and below each', () => {
  const outline = outlineOf({ layers: [tent(0, 200, 100), tent(1000, 200, 500)] });
  expect(outline.meets(250, 950, 0, 2000)).toBe(false);
  expect(outline.meets(-1000, 3000, 0, 80)).toBe(false);
  expect(outline.meets(900, 1300, 0, 450)).toBe(false);
  expect(outline.meets(100, 1300, 0, 450)).toBe(true);
});

test('a function that shows nothing meets nothing', () => {
  expect(outlineOf({ layers: [] }).meets(-1000, 3000, 0, 2000)).toBe(false);
});
