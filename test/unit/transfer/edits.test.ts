import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  dropped,
  painted,
  radiusOfSpread,
  strokeAlong,
  withoutPaint,
  withStroke,
} from '../../../shared/transfer/brush';
import { classify } from '../../../shared/transfer/classify';
import { faded, tidied, tinted, withNewShape } from '../../../shared/transfer/edits';
import { layerKinds } from '../../../shared/transfer/layer-kinds';
import { shownLayers, transferFunctionSchema } from '../../../shared/transfer/transfer-function';

const view = { value: [0, 1000], gradient: [0, 100] };
const empty = { layers: [] };
const brush = { at: [400, 30], radius: [100, 20], color: '#ff0000' };

test('the brush shows the same whether it is painted or dropped', () => {
  expect(classify(painted(empty, brush), 450, 30)).toBeNear([1, 0, 0, 0.5625]);
  fc.assert(
    fc.property(fc.integer({ min: 250, max: 550 }), fc.nat(60), (v, g) => {
      expect(classify(dropped(empty, brush), v, g)[3]).toBeNear(classify(painted(empty, brush), v, g)[3]);
    }),
  );
});

test('paint gathers in one layer, and clearing it leaves the shapes', () => {
  const fn = painted(dropped(painted(empty, brush), brush), { ...brush, at: [800, 10] });
  expect(fn.layers.map(({ type, strokes }) => [type, strokes?.length])).toEqual([
    ['paint', 2],
    ['ellipse', undefined],
  ]);
  expect(withoutPaint(fn).layers).toEqual([fn.layers[1]]);
  expect(withStroke(empty, { ...strokeAlong([[1, 1]], [1, 1]), erase: true }, '#ffffff')).toBe(empty);
});

test('a brush that fits the probe reaches all eight voxels, and has a size where they are alike', () => {
  const corners = [100, 180].flatMap((value) => [10, 30].map((gradient) => ({ value, gradient })));
  expect(radiusOfSpread({ corners }, view)).toEqual([120, 30]);
  expect(radiusOfSpread({ corners: [corners[0]] }, view)).toEqual([60, 15]);
});

test('a new layer of any kind is valid in any units, and shows even while another is solo', () => {
  for (const scale of [1e-9, 1, 1e9]) {
    const units = { value: [5 * scale, 6 * scale], gradient: [0, scale / 1000] };
    for (const type of Object.keys(layerKinds)) {
      const fn = withNewShape({ layers: [{ type: 'curves', solo: true }] }, type, units);
      expect(shownLayers(transferFunctionSchema.parse(fn))).toHaveLength(2);
    }
  }
});

test('across turns the hue, up lightens, and opacity is fine near zero', () => {
  const red = { type: 'curves', color: '#ff0000', opacity: 0 };
  const tints = [
    [1 / 3, 0],
    [0, 0.25],
    [0, -1],
    [0, 0],
  ].map((by) => tinted(red, by).color);
  expect(tints).toEqual(['#00ff00', '#ff8080', '#000000', '#ff0000']);
  expect([0.1, 0.5, 2].map((up) => faded(red, up).opacity)).toEqual([0.001, 0.125, 1]);
});

test('a drag leaves short numbers, and keeps typed ones', () => {
  const before = {
    type: 'triangle',
    apex: 1,
    center: 300.123456,
    width: 100,
    height: 50,
    opacity: 0.00012345,
  };
  expect(tidied({ ...before, apex: 287.654321 }, view, before)).toEqual({ ...before, apex: 287.65 });
});
