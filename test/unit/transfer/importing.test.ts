import { expect, test } from 'vitest';
import { colorMapOf, recolored, withLayersOf, withOpacity } from '../../../shared/transfer/apply-preset';
import { dropped, painted } from '../../../shared/transfer/brush';
import { classify } from '../../../shared/transfer/classify';
import { colorMaps } from '../../../shared/transfer/color-maps';
import { nameOf } from '../../../shared/transfer/edits';
import { ownPresets } from '../../../shared/transfer/presets';
import { transferFunctionSchema } from '../../../shared/transfer/transfer-function';

const [viridis] = colorMaps;
// The first, middle and last entries of matplotlib's table.
const [purple, teal, yellow] = [
  [0.267, 0.005, 0.329],
  [0.128, 0.567, 0.551],
  [0.993, 0.906, 0.144],
];

test('a colour map comes with a ramp that leaves the background clear', () => {
  expect(ownPresets.filter(colorMapOf)).toEqual([]);
  for (const map of colorMaps) {
    const { fn } = withOpacity(map);
    expect([0, 0.1, 1].map((value) => classify(fn, value, 0)[3])).toEqual([0, 0, 0.8]);
  }
  expect(classify(withOpacity(viridis).fn, 0.5, 0).slice(0, 3)).toBeNear(teal, 0.01);
});

test.for([
  {
    type: 'curves',
    opacityPoints: [
      [-500, 0],
      [100, 0],
      [100.01, 0.5],
      [300, 0.5],
    ],
  },
  { type: 'tent', value: [100, 300], gradient: [0, 10], focus: [200, 10], opacity: 0.5 },
])(
  'a colour map recolours a layer of $type across the values that it shows, and keeps its opacity',
  (layer) => {
    const fn = transferFunctionSchema.parse({
      layers: [recolored(layer, colorMapOf(viridis), [-1000, 3000])],
    });
    expect([100.02, 200, 300].map((value) => classify(fn, value, 5))).toBeNear(
      [purple, teal, yellow].map((color) => [...color, 0.5]),
      0.01,
    );
  },
);

test('a layer from a function with another unit of distance lets as much light through as before', () => {
  const layers = [
    { type: 'curves', opacityPoints: [[0, 0.5]], opacity: 0.4 },
    { type: 'label', value: 7, opacity: 0.2 },
  ];
  for (const layer of layers) {
    const whole = withLayersOf({ unitDistance: 3, layers: [] }, { layers: [layer] }, 'Import');
    expect(1 - classify(whole, 7, 0)[3]).toBeCloseTo(0.8 ** 3, 4);
    expect(whole.layers.map(nameOf)).toEqual(['Import']);
  }
});

test('dropped layers are told apart by name, and each stroke keeps the colour that was chosen for it', () => {
  const brush = { at: [1203.4, 20], radius: [100, 50], color: '#ff0000' };
  const fn = [brush, brush, { ...brush, at: [-480, 0] }].reduce(dropped, { layers: [] });
  expect(fn.layers.map(nameOf)).toEqual(['Around 1200', 'Around 1200 (2)', 'Around −480']);

  const red = painted({ layers: [] }, { ...brush, isChosen: true });
  const both = painted(red, { ...brush, at: [0, 20], color: '#0000ff', isChosen: true });
  expect([1203, 0].map((value) => classify(both, value, 20))).toBeNear(
    [
      [1, 0, 0, 1],
      [0, 0, 1, 1],
    ],
    0.01,
  );
});
