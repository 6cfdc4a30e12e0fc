import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../shared/base/input-error';
import { classify } from '../../../shared/transfer/classify';
import { exportFunction } from '../../../shared/transfer/formats/export-formats';
import { profileOf, samplerOf } from '../../../shared/transfer/formats/profile';
import { readPresets } from '../../../shared/transfer/formats/read-presets';
import { hasSampleData, noSampleData, samplePath } from '../../sample-data';
import { widgetry } from '../cli/widgetry';
import { damage, fuzzRuns } from '../readers/mutations';
import { temporaryFolder } from '../temporary-folder';
import { presetFiles } from './preset-files';

const presetsIn = (content, name = 'file') => readPresets(Buffer.from(content), name).presets;
const presetOf = (file, name = 'a') =>
  presetsIn(presetFiles[file], file).find((preset) => preset.name === name)!;
const samplerFor = (preset) => samplerOf(profileOf(preset.fn));

test.for([
  ['a.vp', 'a', 50, [0.75, 0, 0.25, 0.375]],
  ['a.vp', 'a', 100.001, [0.5, 0, 0.5, 1]],
  ['a.vp', 'a', -500, [1, 0, 0, 0]],
  ['blank.vp', 'blank', 100, [0.5, 0.5, 0.5, 0.5]],
  ['a.xml', 'Warm', 0.25, [0.25, 0.25, 0, 0.25]],
  ['a.xml', 'Round', 0.5, [1, 0, 1, 1]],
  ['a.xml', 'Tissues', 6, [0, 1, 0, 1]],
  ['a.mrml', 'Os & peau', 2, [0.2, 0.2, 0.2, 0.2]],
  // Opacity is half way at the midpoint; full sharpness holds the colour until its own midpoint.
  ['a.vp.json', 'a', 25, [1, 0, 0, 0.5]],
  ['a.vp.json', 'a', 76, [0, 0, 1, 0.84]],
  // s = 0.5 · 0.8⁶; then VTK's Hermite curve, 2s³ − 3s² + 1 − 0.5 (2s³ − 3s² + s).
  ['a.vp.json', 'a', 140, [0, 0, 1, 0.910946]],
  ['a.vp.json', 'a', 200.001, [0, 0, 1, 1]],
  ['a.json', 'Hues', 0.5, [0, 1, 0, 0.5]],
  ['a.json', 'Wrapped', 0.5, [1, 0, 1, 1]],
  // L* = 50 is 18.42% luminance, which is 0.4663 in sRGB.
  ['a.json', 'Grey', 0.5, [0.4663, 0.4663, 0.4663, 1]],
  ['a.json', 'Bands', 0.1, [0, 1, 0, 1]],
  ['a.json', 'Labels', 6, [0, 1, 0, 1]],
  ['a.json', 'VolView', 2, [1, 1, 1, 0.25]],
  ['a.clut', 'a', 355, [0.5, 0.2, 0, 0.4]],
  ['a.1dt', 'a', 2.5, [0.5, 0.5, 0, 0.25]],
] as const)('widgetry transfer %s, "%s" at %d', async ([file, name, value, wanted]) => {
  const { stdout } = await widgetry(
    'transfer',
    temporaryFolder(presetFiles)(file),
    '--name',
    name,
    `--at=${value}`,
  );
  const [sample] = JSON.parse(stdout);
  expect(sample.value).toBe(value);
  expect([sample.color, sample.opacity]).toBeNear(wanted, 1e-4);
});

test('ImageVis3D polygons have y upwards and round fills', () => {
  const { fn } = presetOf('a.2dt');
  expect(classify(fn, 50, 8)).toBeNear([1, 0, 0, 1]);
  expect([classify(fn, 60, 8)[3], classify(fn, 50, 7)[3], classify(fn, 50, 2)[3]]).toBeNear([0.5, 0.5, 0]);
  expect(classify(presetOf('old.2dt', 'old').fn, 0.2, 20)).toBeNear([0, 1, 0, 0.5]);
});

test.for([
  [['a.json', '--at=0'], 1, /6 presets. Choose one with --name: Hues, Wrapped/],
  [['a.json', '--at=0', '--name', 'Bends'], 1, /Did you mean "Bands"/],
  [['a.mrml', '--at=0', '--name', 'broken'], 1, /scalarOpacity declares 4 numbers, but has 3/],
  [['a.vp'], 2, /--at, --to or --list/],
  [['a.vp', '--at=high'], 2, /Expected a number/],
  [['a.vp', '--to', 'png'], 2, /go together/],
] as const)('widgetry transfer %j is refused', async ([[file, ...options], status, message]) => {
  const result = await widgetry('transfer', temporaryFolder(presetFiles)(file), ...options);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
});

test('a conversion says what it loses, and Slicer keeps gradients and lighting', async () => {
  const at = temporaryFolder(presetFiles);
  const convert = (file, to) => widgetry('transfer', at(file), '--to', to, '-o', at('out'));
  expect((await convert('a.vp', 'paraview')).stderr).toBe('The gradient opacity curve is lost.\n');
  expect((await convert('a.2dt', 'slicer')).stderr).toMatch(/gradient axis is lost/);
  expect(samplerFor(presetsIn(readFileSync(at('out')))[0])(60)).toBeNear([1, 0, 0, 0.5], 0.005);
  expect(await convert('a.vp', 'slicer')).toMatchObject({ status: 0, stderr: '' });
  expect(readFileSync(at('out'), 'utf8')).toBe(
    presetFiles['a.vp'].replace('0.5 100 1', '0.5 100.00000000001 1'),
  );
});

function expectRoundTrip(preset, format, tolerance) {
  const [before, after] = [preset, presetsIn(exportFunction(preset, format).content)[0]].map(samplerFor);
  const [low, high] = preset.range;
  const values = Array.from({ length: 60 }, (_, index) => low + ((high - low) * (index - 2.3183)) / 55);
  expect(values.map(after), `${preset.name} as ${format}`).toBeNear(values.map(before), tolerance);
}

test.for(['a.vp', 'a.mrml', 'a.vp.json', 'a.json', 'a.clut', 'a.1dt'])(
  '%s comes back from each export',
  (file) => {
    for (const preset of presetsIn(presetFiles[file])) {
      expectRoundTrip(preset, 'paraview', 1e-9);
      expectRoundTrip(preset, 'slicer', 3e-4);
      expectRoundTrip(preset, 'png', 2 / 255);
    }
  },
);

test.for([...Object.keys(presetFiles), 'a.png'])('damaged %s gives presets or a clear error', (file) => {
  const content = presetFiles[file] ?? exportFunction(presetOf('a.vp'), 'png').content;
  fc.assert(
    fc.property(damage, (damaged) => {
      try {
        for (const preset of presetsIn(damaged(content))) {
          expect(classify(preset.fn, 0.5, 5).every((channel) => channel >= 0 && channel < 1.000001)).toBe(
            true,
          );
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).not.toMatch(/undefined|\[object/);
      }
    }),
    fuzzRuns,
  );
});

test.skipIf(hasSampleData)(noSampleData, () => {});

describe.runIf(hasSampleData)('files from other programs', () => {
  const paths = hasSampleData
    ? readdirSync(samplePath('transfer-functions'), { recursive: true, encoding: 'utf8' })
    : [];
  test.for(paths.filter((path) => path.includes('.')))(
    '%s is read whole and comes back from export',
    (path) => {
      const { presets, skipped } = readPresets(readFileSync(samplePath('transfer-functions', path)), path);
      expect(skipped).toEqual([]);
      for (const preset of presets) expectRoundTrip(preset, 'paraview', 1e-9);
      for (const preset of presets.filter((_, index) => index % 10 === 0))
        expectRoundTrip(preset, 'slicer', 5e-4);
    },
  );
});
