import { nrrdOf } from '../../shared/exports/nrrd-file';
import { hasSampleData, noSampleData, samplePath } from '../sample-data';
import { expect, test } from './harness';
import { pictureOf } from './harness/pictures';
import { ball } from './harness/soft-ball';

test(
  'three slices of a CT, with window and level, and a ruler in mm',
  { tag: ['@builds', '@slices'] },
  async ({ app, builder }) => {
    test.skip(!hasSampleData, noSampleData);
    await builder.open(samplePath('scans/torso-3mm.nii.gz'));
    await builder.row('torso-3mm').waitFor();
    await builder.settle();
    await app.menu('Volume', 'Add Three Slices');
    await builder.add('Ruler', 'Ready-made', [0, -1, 0]);
    const { position, width } = await builder.item('coronal');
    await builder.canvas.focus();
    await builder.press('1');

    const page = await builder.finishWithin(6);
    const [, , depth] = position;
    const liver = [-0.25 * width, 1, depth];
    await page.click(liver);
    await page.expectNear('axial.crosshairChanged', liver);
    expect(await page.get('sagittal.crosshairChanged')).toEqual(await page.get('axial.crosshairChanged'));

    const beside = [liver[0] + 0.3, liver[1] - 0.4, depth];
    const [grey, , blue] = await page.colorAt(beside);
    // The click has lit no brush that would hide the slice.
    expect(grey - blue).toBeLessThan(20);
    const [x, y] = await page.pixelOf(beside);
    await page.drag([x, y], [x + 150, y - 75], { button: 'right' });
    const windowOf = (id) => Promise.all([page.get(`${id}.windowChanged`), page.get(`${id}.levelChanged`)]);
    for (const id of ['axial', 'coronal', 'sagittal']) expect(await windowOf(id)).toEqual([800, 140]);
    expect((await page.colorAt(beside))[0]).toBeLessThan(grey - 15);
    await page.page.keyboard.press('ControlOrMeta+z');
    expect(await windowOf('axial')).toEqual([400, 40]);

    // The scan is 122 voxels of 3 mm wide, and the ends land on the slice, in the air on each side of the body.
    const measure = await page.get('ruler.measureChanged');
    await page.drag(await page.get('ruler.startChanged'), [-0.48 * width, 0.5, depth]);
    await page.drag(await page.get('ruler.endChanged'), [0.48 * width, 0.5, depth]);
    expect(await page.get('ruler.measureChanged')).toBeCloseTo(0.96 * 366, -0.6);
    await page.page.getByRole('button', { name: 'Reset' }).click();
    expect(await page.get('ruler.measureChanged')).toBe(measure);
  },
);

test(
  'a flat view pages with the wheel and probes, in the editor and in an export',
  { tag: '@slices' },
  async ({ app, builder }) => {
    await builder.openScene({});
    await builder.open(app.writeFile('ball.nrrd', nrrdOf({ ...ball(0), space: 'RAS' })));
    await builder.row('ball').waitFor();
    await builder.settle();
    await app.menu('Volume', 'Add Three Slices');
    await app.menu('Volume', 'Show Slices Flat');
    const turnWheel = async (user) => {
      const view = user.page.getByLabel('Slice axial');
      const heightOf = async () => (await user.get('axial.crosshairChanged'))[1];
      const { x, y, width, height } = await view.boundingBox();
      const before = await heightOf();
      await user.page.mouse.move(x + width / 2, y + height / 2);
      await user.page.mouse.wheel(0, 100);
      // A voxel is a sixth of a world unit.
      await expect.poll(async () => Math.abs((await heightOf()) - before)).toBeCloseTo(1 / 6, 4);
      const picture = pictureOf(await view.screenshot());
      expect(picture.at(0.45 * width, 0.45 * height)[0]).toBeGreaterThan(200);
      return [x + 0.45 * width, y + 0.45 * height];
    };
    await turnWheel(builder);
    const page = await builder.finishWithin(10);
    await page.click(await turnWheel(page));
    expect(await page.get('ball.valueChanged')).toBeGreaterThan(170);
  },
);
