import { expect, test } from 'vitest';
import { classify } from '../../../shared/transfer/classify';
import { channelFunction, firstFunction } from '../../../shared/transfer/suggest/first-function';
import { generateVolume } from '../../../shared/volume/generators/generate-volume';
import { jointHistogram } from '../../../shared/volume/histogram';
import { isHounsfield } from '../../../shared/volume/hounsfield';
import { readVolume } from '../../../shared/volume/readers/read-volume';
import { firstWindow } from '../../../shared/volume/windows';
import { openInput } from '../../../src-main/cli/input-files';
import { hasSampleData, noSampleData, samplePath } from '../../sample-data';
import { volumeOf } from '../volume/made-volume';

const analysed = (volume) => ({ volume, histogram: jointHistogram(volume) });
const radius = (i, j, k) => Math.hypot(i - 16, j - 16, k - 16);

test('a CT in Hounsfield units opens with ivory bone in faint soft tissue, and a soft-tissue window', async ({
  skip,
}) => {
  skip(!hasSampleData, noSampleData);
  const { folder, name } = await openInput(samplePath('scans/torso-3mm.nii.gz'));
  const scan = analysed(await readVolume(folder, name));
  const [air, muscle, bone] = [-1000, 50, 700].map((value) => classify(firstFunction(scan), value, 0));
  expect(air[3]).toBe(0);
  // Through 250 mm of body, most of the light still arrives.
  expect((1 - muscle[3]) ** 250).toBeNear(0.65, 0.15);
  expect(bone).toBeNear([0.96, 0.92, 0.81, 0.7], 0.05);
  expect(firstWindow(scan)).toEqual({ window: 400, level: 40 });
});

test('signed values that are no body are not taken for a CT', () => {
  const wave = volumeOf(
    [32, 32, 32],
    (i, j, k) => 1200 * Math.sin(i / 3) * Math.sin(j / 4) * Math.sin(k / 5),
  );
  for (const volume of [wave, generateVolume('phantom')])
    expect(isHounsfield(jointHistogram(volume))).toBe(false);
});

test('a single material with a sharp edge is filled in, so that no ray slips through its shell', () => {
  const ball = volumeOf([32, 32, 32], (...at) => 255 / (1 + Math.exp(3 * (radius(...at) - 9))));
  const fn = firstFunction(analysed(ball));
  expect([0, 20, 255].map((value) => classify(fn, value, 0)[3])).toEqual([0, 0, 0.95]);
});

test("a label map opens with the file's names and colours", () => {
  const labels = [
    { value: 1, name: 'Liver', color: '#ff0000' },
    { value: 5, name: 'Lesion', color: '#00ff00' },
  ];
  const map = volumeOf([32, 32, 32], (...at) => (radius(...at) < 4 ? 5 : Number(radius(...at) < 9)), {
    labels,
  });
  const fn = firstFunction(analysed(map));
  expect(fn.layers.map(({ name }) => name)).toEqual(['Liver', 'Lesion']);
  expect([0, 1, 3, 5].map((value) => classify(fn, value, 0))).toBeNear([
    [0, 0, 0, 0],
    [1, 0, 0, 0.6],
    [0, 0, 0, 0],
    [0, 1, 0, 0.6],
  ]);
});

test('a channel shows its bright spots and not the noise around them', () => {
  const stain = volumeOf(
    [32, 32, 32],
    (i, j, k) => 100 + ((i * 7 + j * 13 + k * 29) % 20) + (radius(i, j, k) < 6 ? 900 : 0),
  );
  const fn = channelFunction(analysed(stain), 'GFP', '#00ff00');
  expect(classify(fn, 105, 0)[3]).toBe(0);
  expect(classify(fn, 119, 0)[3]).toBeLessThan(0.005);
  expect(classify(fn, 1010, 0)).toBeNear([0, 1, 0, 0.37], 0.02);
});

test.for([true, false])('an empty channel shows nothing (linear: %s)', (isLinear) => {
  const empty = { ...volumeOf([8, 8, 8], () => 0), type: 'uint8', voxels: new Uint8Array(512) };
  for (const volume of [empty, volumeOf([8, 8, 8], () => 0)])
    expect(classify(channelFunction(analysed(volume), 'blue', '#0000ff', isLinear), 0, 0)[3]).toBe(0);
});
