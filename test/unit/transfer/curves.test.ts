import { expect, test } from 'vitest';
import { classify } from '../../../shared/transfer/classify';
import { colorSpaceNames } from '../../../shared/transfer/color-spaces';
import { colorCurve, opacityCurve } from '../../../shared/transfer/curve';
import vtk from './vtk-reference.json';

test.each(colorSpaceNames)('colours in the %s space are those of VTK', (space) => {
  expect(vtk.values.map(colorCurve(vtk.colorPoints, space))).toBeNear(vtk.colors[space]);
});

test('midpoint and sharpness bend opacity as in VTK, whatever the order of the points', () => {
  expect(vtk.values.map(opacityCurve([...vtk.opacityPoints].reverse()))).toBeNear(vtk.opacities);
});

test('two points at one value make a step', () => {
  const step = opacityCurve([
    [0, 0],
    [5, 0.2],
    [5, 0.8],
    [10, 1],
  ]);
  expect([4.999999, 5, 5.000001].map(step)).toBeNear([0.2, 0.2, 0.8]);
});

test('the gradient curve and the layer scale the opacity curve', () => {
  const layer = {
    type: 'curves',
    opacity: 0.5,
    color: '#00ff00',
    opacityPoints: [
      [0, 0],
      [100, 0.8],
    ],
    gradientPoints: [
      [0, 0],
      [20, 1],
    ],
  };
  expect(classify({ layers: [layer] }, 50, 5)).toBeNear([0, 1, 0, 0.5 * 0.4 * 0.25]);
  expect(classify({ layers: [layer] }, 1e9, 1e9)).toBeNear([0, 1, 0, 0.4]);
});

test('full sharpness makes a step at the midpoint', () => {
  expect(
    [1, 2.4, 2.5, 9].map(
      opacityCurve([
        [0, 0.1, 0.25, 1],
        [10, 0.9],
      ]),
    ),
  ).toBeNear([0.1, 0.1, 0.9, 0.9]);
});
