import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { zarrForms, zip } from '../readers/lab-files';
import { slice } from '../readers/made-files';
import { read } from '../readers/reading';
import { temporaryFolder } from '../temporary-folder';
import { widgetry } from './widgetry';

vi.mock('../../../src-main/cli/headless-page', () => ({
  pictureFromPage: async () => Buffer.from('picture'),
}));
vi.mock('../../../src-main/cli/export', async (original) => ({
  ...(await original()),
  readPlayer: async () => '',
}));

const sceneOf = (source: string) =>
  JSON.stringify({ format: 'widgetry.scene', version: 1, widgets: [{ id: 'scan', type: 'volume', source }] });
const patient = { '0010,0010': 'Doe^Jane', '0008,103e': 'Doe' };
const study = zip({
  'Doe/a': slice(0, patient),
  'Doe/b': slice(1, patient),
  'Doe/c': slice(3, patient),
  scout: slice(0, { '0020,000e': '7' }),
});

test.for([['validate'], ['export', '--to', 'json', '-o'], ['render', '-o']])(
  '%s passes on every notice',
  async ([command, ...words]) => {
    const path = temporaryFolder({ 'study.zip': study, 's.json': sceneOf('study.zip') });
    const { status, stderr } = await widgetry(
      command,
      path('s.json'),
      ...words,
      ...(words.length > 0 ? [path('out')] : []),
    );
    expect(stderr).toMatch(
      /warning: .*resampled to 4 slices.*\n.*warning: .*first of 2 series.*"series" in the volume's "choices"/,
    );
    expect(status).toBe(0);
  },
);

test('an export of a zipped study holds nothing about the patient', async () => {
  const path = temporaryFolder({ 'Doe.zip': study, 's.json': sceneOf('Doe.zip') });
  await widgetry('export', path('s.json'), '--to', 'json', '--data', 'beside', '-o', path('out.json'));
  const data = readFileSync(path('out.data/scan.nrrd'));
  expect(`${data}${readFileSync(path('out.json'))}`).not.toContain('Doe');
  expect((await read({ data })).dims).toEqual([4, 3, 4]);
});

test('a scene reads the hidden files of a Zarr store beside it, and no other hidden file', async () => {
  const store = Object.entries(zarrForms['OME-Zarr 0.4']).map(([name, content]) => [
    `a.zarr/${name}`,
    content,
  ]);
  const path = temporaryFolder({
    ...Object.fromEntries(store),
    '.zip': study,
    's.json': sceneOf('a.zarr'),
    't.json': sceneOf('.zip'),
  });
  expect(await widgetry('validate', path('s.json'))).toMatchObject({ status: 0, stderr: '' });
  expect((await widgetry('validate', path('t.json'))).stderr).toContain('is hidden');
});
