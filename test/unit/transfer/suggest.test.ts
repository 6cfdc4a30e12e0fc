import { expect, test } from 'vitest';
import { classify } from '../../../shared/transfer/classify';
import { findBoundaries } from '../../../shared/transfer/suggest/boundaries';
import { fits, suggest } from '../../../shared/transfer/suggest/suggest';
import { transferFunctionSchema } from '../../../shared/transfer/transfer-function';
import { generateVolume } from '../../../shared/volume/generators/generate-volume';
import { phantomMaterials } from '../../../shared/volume/generators/phantom';
import { jointHistogram } from '../../../shared/volume/histogram';
import { voxelSize } from '../../../shared/volume/placement';
import { sampleVolume } from '../../../shared/volume/sampling';

const phantom = generateVolume('phantom');
const histogram = jointHistogram(phantom);
const suggested = suggest(histogram, voxelSize(phantom));

/** The opacity that each suggested layer gives to a point of the phantom's cube from -1 to 1. */
function opacitiesAt(point) {
  const { value, gradient, second } = sampleVolume(
    phantom,
    point.map((x) => (x + 1) * 32 - 0.5),
  );
  return suggested.layers.map(
    (layer) => classify({ ...suggested, layers: [{ ...layer, opacity: 1 }] }, value, gradient, second)[3],
  );
}

test('the boundaries of a phantom are found halfway between its materials', () => {
  expect(findBoundaries(histogram, voxelSize(phantom)).map(({ value }) => value)).toBeNear(
    [-500, 500, 1750],
    20,
  );
});

test('each suggested shape shows one surface of the phantom, and nothing within the materials', () => {
  phantomMaterials.slice(1).forEach(({ centre: [x, y, z], radius }, surface) => {
    const onSurface = opacitiesAt([x + radius * 0.6, y, z + radius * 0.8]);
    expect(onSurface.map((opacity) => opacity > 0.7)).toEqual([0, 1, 2].map((layer) => layer === surface));
    expect(onSurface.filter((opacity) => opacity > 0)).toHaveLength(1);
    expect(opacitiesAt([x + radius - 0.12, y, z])).toEqual([0, 0, 0]);
  });
});

test('the same scan in other units gets the same suggestion in those units', () => {
  const tiny = { ...phantom, slope: 1e-6, intercept: 5, spacing: phantom.spacing.map((step) => step / 1000) };
  const found = findBoundaries(jointHistogram(tiny), voxelSize(tiny));
  expect(found.map(({ value }) => (value - 5) * 1e6)).toBeNear([-500, 500, 1750], 20);
});

test('a surface that rays cross again and again does not hide what is within it', () => {
  // Sixteen sheets of foam, with a dense ball in their middle.
  const voxels = Float32Array.from({ length: 64 ** 3 }, (_, at) => {
    const [x, y, z] = [at % 64, (at >> 6) % 64, at >> 12];
    const ball = 1 / (1 + Math.exp(Math.hypot(x - 32, y - 32, z - 32) - 22));
    return 1000 * ball + 150 * (1 - ball) * (1 + Math.sin((x * Math.PI) / 4));
  });
  const foam = { ...phantom, voxels, slope: 1, intercept: 0, spacing: [1, 1, 1], indexToWorld: null };
  const fn = suggest(jointHistogram(foam), 1);
  let light = 1;
  for (let x = 0; x < 63; x += 0.25) {
    const { value, gradient, second } = sampleVolume(foam, [x, 4, 4]);
    light *= (1 - classify(fn, value, gradient, second)[3]) ** 0.25;
  }
  expect(light).toBeGreaterThan(0.5);
  expect(light).toBeLessThan(0.95);
});

test.for([
  ['a mask', Uint8Array, [0, 1]],
  ['a mask of 255', Uint8Array, [0, 255]],
  ['a segmentation', Int16Array, [0, 1, 2, 41]],
  ['an atlas of near and far labels', Uint16Array, [0, 2, 3, 4, 41, 2035]],
  ['a segmentation in floats', Float32Array, [0, 1, 2, 3]],
] as const)('%s gets a layer for each label, and its background none', ([, Voxels, labels]) => {
  const voxels = Voxels.from({ length: 32 ** 3 }, (_, at) => {
    const radius = Math.hypot((at % 32) - 16, ((at >> 5) % 32) - 16, (at >> 10) - 16);
    return labels[Math.max(0, Math.ceil((1 - radius / 13) * (labels.length - 1)))];
  });
  const fn = suggest(jointHistogram({ ...phantom, dims: [32, 32, 32], voxels, slope: 1, intercept: 0 }), 1);
  const showing = (value) =>
    fn.layers.filter((layer) => classify({ layers: [layer] }, value, 0)[3] > 0.01).map(({ name }) => name);
  expect(labels.map(showing)).toEqual(labels.map((label) => (label === 0 ? [] : [`Label ${label}`])));
});

test.each([
  ['empty', () => 0],
  ['a smooth slope', (_, i) => i % 16],
  ['not numbers', () => NaN],
])('a volume that is %s still gets a valid function', (_, voxel) => {
  const volume = { ...phantom, dims: [16, 16, 16], voxels: Float32Array.from({ length: 16 ** 3 }, voxel) };
  const fn = transferFunctionSchema.parse(suggest(jointHistogram(volume), 1));
  expect(fn.layers.length).toBeGreaterThan(0);
});

test('a function fits a scan only if it shows some of it and not all', () => {
  const ramp = (from) => ({
    layers: [
      {
        type: 'curves',
        opacityPoints: [
          [from, 0],
          [from + 100, 1],
        ],
      },
    ],
  });
  expect(
    [suggested, ramp(500), ramp(9000), ramp(-9000), { layers: [] }].map((fn) => fits(fn, histogram)),
  ).toEqual([true, true, false, false, false]);
});
