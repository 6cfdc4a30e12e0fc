import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasSampleData, noSampleData, samplePath } from '../../sample-data';
import { widgetry } from '../cli/widgetry';

const cases = hasSampleData ? JSON.parse(readFileSync(samplePath('hard-files/cases.json'), 'utf8')) : [];

test.skipIf(hasSampleData)(noSampleData, () => {});

test.for(cases)('$path has the values that other readers give', async ({ path, expected }) => {
  const { samples = [], colors, message = '', spacingInMetres, rampAlongZ, ...fields } = expected;
  const run = async (command: string, ...words: string[]) => {
    const { status, stdout, stderr } = await widgetry(command, samplePath('hard-files', path), ...words);
    expect(status, stderr).toBe(0);
    expect(stderr).toContain(message);
    return JSON.parse(stdout);
  };
  const infoAt = (places) =>
    run('info', '--json', ...places.flatMap((place) => ['--voxel', place.slice(0, 3).join()]));
  if (colors) {
    const [{ value, color, opacity }] = colors;
    const [found] = await run('transfer', `--at=${value}`);
    return expect([found.color, found.opacity]).toBeNear([color, opacity], 0.01);
  }
  const info = await infoAt(samples);
  for (const [name, wanted] of Object.entries(fields)) expect([info[name]], name).toBeNear([wanted], 1e-3);
  expect(info.voxels).toBeNear(
    samples.map((sample) => sample[3]),
    1e-6,
  );
  if (spacingInMetres)
    expect(info.spacing.map((x, axis) => (x * info.metresPerUnit) / spacingInMetres[axis])).toBeNear(
      [1, 1, 1],
      1e-6,
    );
  if (rampAlongZ) {
    // These scans hold 100 × (z − 10) down their first column.
    const heights = Array.from(
      { length: info.dims[2] },
      (_, k) => info.indexToWorld[10] * k + info.indexToWorld[11],
    );
    expect((await infoAt(heights.map((_, k) => [0, 0, k]))).voxels).toBeNear(
      heights.map((z) => 100 * (z - 10)),
      1,
    );
    expect(heights.at(-1)).toBeGreaterThanOrEqual(rampAlongZ);
  }
});
