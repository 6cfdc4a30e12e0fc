import { expect, test } from 'vitest';
import { panned, ticksIn, zoomed } from '../../../shared/transfer/view/axes';
import { functionPixels, histogramPixels } from '../../../shared/transfer/view/pictures';

const view = { value: [0, 1000], gradient: [0, 100] };
const alphas = ({ data }) => [...data.filter((_, i) => i % 4 === 3)];

test.each([
  [[-1024, 3071], '−1000 0 1000 2000 3000'],
  [[0.05, 0.45], '0.1 0.2 0.3 0.4'],
  [[0, 7e-5], '0 2e−5 4e−5 6e−5'],
  [[1e7, 3e7], '1e7 1.5e7 2e7 2.5e7 3e7'],
])('the axis %j is labelled %s', (range, labels) => {
  expect(
    ticksIn(range, 5)
      .map(({ label }) => label)
      .join(' '),
  ).toBe(labels);
});

test('zooming keeps the point under the pointer, and no view shows negative gradients', () => {
  expect(zoomed(view, [800, 20], [0.5, 0.5])).toEqual({ value: [400, 900], gradient: [10, 60] });
  expect(zoomed(view, [800, 20], [2, 2])).toEqual({ value: [-800, 1200], gradient: [0, 200] });
  expect(panned(view, [100, 30])).toEqual({ value: [-100, 900], gradient: [0, 100] });
});

test('the histogram is drawn on a log scale, low gradients at the bottom', () => {
  const counts = Float32Array.of(9999, 99, 9, 0);
  expect(alphas(histogramPixels({ columns: 2, rows: 2, counts }))).toBeNear([64, 0, 255, 128], 1);
});

test('a layer with an opacity of a thousandth can still be seen', () => {
  const tent = { type: 'tent', value: [500, 1000], gradient: [0, 50], focus: [750, 50], opacity: 0.001 };
  expect(alphas(functionPixels({ layers: [tent] }, view, 2, 2))).toBeNear([0, 0, 0, 26], 1);
});
