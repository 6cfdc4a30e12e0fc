import { croppedScene, sparseStore } from '../sparse-store';
import { codedPlanes } from '../unit/readers/coded-files';
import { encapsulated } from '../unit/readers/dicom-files';
import { zip } from '../unit/readers/lab-files';
import { values } from '../unit/readers/made-files';
import { read } from '../unit/readers/reading';
import { expect, test } from './harness';
import { sceneOf } from './harness/editor';
import { isOrange } from './harness/pictures';
import { readJson } from './harness/projects';

test('a zipped, compressed study is decoded in workers, and the scene keeps the chosen series and echo', async ({
  app,
  editor,
}) => {
  // The second echo has its planes the other way up, and another codec.
  const slices = [0, 1].flatMap((k) => [
    encapsulated({ '0020,0032': `0\\0\\${k}`, '0018,0086': '1' }, '4.80', [codedPlanes.jpegLs[k]]),
    encapsulated({ '0020,0032': `0\\0\\${k}`, '0018,0086': '2' }, '4.90', [codedPlanes.jpeg2000[1 - k]]),
  ]);
  const scout = encapsulated({ '0020,000e': '7', '0008,103e': 'Scout' }, '5', [codedPlanes.rle[0]]);
  await editor.open(app.writeFile('study.zip', zip({ ...slices, scout })));
  const dialog = editor.page.getByRole('dialog');
  await expect(dialog.getByLabel('Series').getByRole('option')).toHaveText([
    'CT (4×3×2)',
    'CT Scout (4×3×1)',
  ]);
  await editor.button('Open').click();
  await dialog.getByLabel('Frame').selectOption('2: echo 2');
  await editor.button('Open').click();
  await expect.poll(() => editor.item('study')).toMatchObject({ choices: { series: '1.2.3', frame: 1 } });

  const path = await editor.exportAs('Scene JSON', 'study.widgets.json');
  const [{ source }] = readJson(path).widgets;
  const exported = await read({ a: Buffer.from(source.split(',')[1], 'base64') });
  expect([...exported.voxels]).toEqual([...values.slice(12), ...values.slice(0, 12)]);
});

test('a crop box brings in the finest level of a store of 137 GB', async ({ app, editor }) => {
  for (const [name, content] of Object.entries(sparseStore([1, 32])))
    app.writeFile(`project/huge.zarr/${name}`, content);
  const scene = app.writeFile('project/huge.widgets.json', sceneOf(croppedScene));
  // A browser can read only what is dropped or chosen together.
  await app.drop(app.kind === 'browser' ? [scene, app.path('project/huge.zarr')] : [scene]);
  await expect(editor.page).toHaveTitle('huge – Widgetry');
  await expect
    .poll(async () => (await editor.picture()).count(isOrange), { timeout: 60_000 })
    .toBeGreaterThan(5000);
});
