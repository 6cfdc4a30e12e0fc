import { expect, test } from 'vitest';
import { classify } from '../../../shared/transfer/classify';
import { exportFunction } from '../../../shared/transfer/formats/export-formats';
import { readPresets } from '../../../shared/transfer/formats/read-presets';
import { fittedTo } from '../../../shared/transfer/presets';
import { suggest } from '../../../shared/transfer/suggest/suggest';
import { generateVolume } from '../../../shared/volume/generators/generate-volume';
import { jointHistogram } from '../../../shared/volume/histogram';
import { voxelSize } from '../../../shared/volume/placement';

const phantom = generateVolume('phantom');
const scan = { histogram: jointHistogram(phantom), voxelSize: voxelSize(phantom) };
const readBack = (content) => readPresets(new TextEncoder().encode(content), 'back').presets[0];

test.for(['slicer', 'paraview'] as const)(
  'shells that reach over the values of air leave air clear in an export for %s',
  (format) => {
    const wide = { type: 'triangle', apex: -500, center: -500, width: 4000, height: scan.histogram.gradient };
    const preset = { name: 'skin', fn: { layers: [wide] } };
    const opacities = (...given) => {
      const { fn } = readBack(exportFunction(preset, format, ...given).content);
      return [-1000, -500, 0].map((value) => classify(fn, value, 0)[3]);
    };
    // Its most opaque point over air is 500 from the middle of a half-width of 2000.
    expect(opacities()).toBeNear([0.75, 1, 0.75], 0.02);
    expect(opacities(scan)).toBeNear([0, 1, 0], 0.05);
    expect(opacities(scan)[0]).toBe(0);
  },
);

test('a .2dt file keeps the gradient axis of every shape', () => {
  const { value, gradient } = scan.histogram;
  const box = {
    value: [200, 2000],
    gradient: [0.2 * gradient, 0.8 * gradient],
    focus: [900, 0.5 * gradient],
  };
  const suggested = suggest(scan.histogram, scan.voxelSize);
  const polygon = {
    type: 'polygon',
    points: [
      [0, 0],
      [2000, 0],
      [500, gradient],
    ],
  };
  const shapes = ['ellipse', 'tent', 'rainbow'].map((type) => ({ type, ...box, color: '#ff8000' }));
  for (const layers of [suggested.layers, ...[...shapes, polygon].map((layer) => [layer])]) {
    const fn = { unitDistance: scan.voxelSize, layers };
    const back = fittedTo(
      readBack(exportFunction({ name: 'a', fn }, 'imagevis3d', scan).content),
      scan.histogram,
    );
    const sum = { error: 0, opacity: 0 };
    for (let n = 0; n < 3000; n++) {
      const at = [value[0] + (value[1] - value[0]) * ((n * 0.754878) % 1), gradient * ((n * 0.56984) % 1)];
      const [a, b] = [fn, back].map((each) => classify(each, ...at));
      sum.opacity += a[3];
      sum.error += Math.max(
        Math.abs(a[3] - b[3]),
        ...[0, 1, 2].map((i) => Math.abs(a[i] * a[3] - b[i] * b[3])),
      );
    }
    expect(sum.opacity).toBeGreaterThan(20);
    expect(sum.error / sum.opacity, layers[0].type).toBeLessThan(0.04);
  }
});
