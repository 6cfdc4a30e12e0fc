import { readFileSync } from 'node:fs';
import { classify } from '../../shared/transfer/classify';
import { hasSampleData, noSampleData, samplePath } from '../sample-data';
import { expect, test } from './harness';
import { changedPixels, isOrange } from './harness/pictures';

/** The tooth straight from its file, with materials told apart by value alone, well inside each. */
function toothVoxels() {
  const header = readFileSync(samplePath('scans/tooth.nhdr'), 'utf8');
  const [nx, ny, nz] = /sizes: *(.*)/.exec(header)[1].trim().split(/\s+/).map(Number);
  const bytes = readFileSync(samplePath('scans/tooth.raw'));
  const read = (at: number) =>
    /endian: *big/.test(header) ? bytes.readUInt16BE(2 * at) : bytes.readUInt16LE(2 * at);
  const voxels = [];
  for (let at = nx * ny; at < nx * ny * (nz - 1); at += 3) {
    const around = [1, -1, nx, -nx, nx * ny, -nx * ny].map((step) => read(at + step));
    const gradient = Math.hypot(around[0] - around[1], around[2] - around[3], around[4] - around[5]) / 2;
    const [least, most] = [Math.min(...around), Math.max(...around)];
    voxels.push({
      index: [at % nx, Math.floor(at / nx) % ny, Math.floor(at / nx / ny)],
      value: read(at),
      gradient,
      isEnamel: least > 1050,
      isOther: most < 950,
    });
  }
  return { voxels, dims: [nx, ny, nz] };
}

test.describe('transfer functions', { tag: '@transfer' }, () => {
  test('from an empty function, one click on the slice and one key isolate the enamel', async ({
    app,
    editor,
  }) => {
    test.skip(!hasSampleData, noSampleData);
    await editor.openScene({});
    await editor.openTooth();
    await app.menu('Volume', 'Add Clipping Frame');
    await app.menu('Volume', 'Remove All Layers');
    await editor.press('Escape');

    // The middle of the thickest enamel in the slice. The tooth stands on its third axis, four units tall.
    const { voxels, dims } = toothVoxels();
    const inSlice = voxels.filter(
      ({ index, isEnamel }) => isEnamel && Math.abs(index[1] - (dims[1] - 1) / 2) < 1,
    );
    const crowd = ({ index }) =>
      inSlice.filter((other) => Math.hypot(other.index[0] - index[0], other.index[2] - index[2]) < 6).length;
    const { index } = inSlice.reduce((best, voxel) => (crowd(voxel) > crowd(best) ? voxel : best));
    const [x, , y] = index.map((at: number, axis: number) => ((at - (dims[axis] - 1) / 2) * 4) / dims[2]);
    const before = await editor.picture();
    await editor.click([x, y, 0]);
    expect(changedPixels(before, await editor.picture())).toBeGreaterThan(500);
    await editor.press('d');

    const fn = await editor.get('transfer.functionChanged');
    const shareShown = (material: string) => {
      const all = voxels.filter((voxel) => voxel[material]);
      return all.filter(({ value, gradient }) => classify(fn, value, gradient)[3] > 0.02).length / all.length;
    };
    expect(shareShown('isEnamel')).toBeGreaterThan(0.7);
    expect(shareShown('isOther')).toBe(0);

    await expect(editor.page.getByRole('application', { name: 'Histogram and shapes' })).toBeFocused();
    await editor.press('Delete');
    expect(await editor.get('transfer.functionChanged')).toMatchObject({ layers: [] });
  });

  test('shapes are added, dragged, typed, painted, erased, hidden and undone in the dock', async ({
    app,
    editor,
  }) => {
    const layers = async () => (await editor.get('transfer.functionChanged')).layers;
    await editor.openExample('Clipped orb');
    const first = await editor.scene();
    await editor.button('Hide Lattice').click();
    expect((await editor.picture()).count((color, x) => x < 370 && isOrange(color))).toBeLessThan(300);
    for (const shape of ['Triangle', 'Ellipse', 'Tent', 'Rainbow box', 'Polygon', 'Curves'])
      await app.menu('Volume', 'Add Shape', shape);
    await editor.field('Gradient opacity').click();
    expect((await layers())[8].gradientPoints).toHaveLength(2);
    await editor.button('Polygon').last().click();
    await editor.field('Gradient fill').click();
    await editor.type('Stops 2 colour', '#ff0000');
    expect((await layers())[7].fill.stops[1]).toEqual([0.5, 1, 0, 0, 1]);
    for (let step = 0; step < 8; step++) await editor.press('Mod+Z');

    const [[x, y], { apex }] = [await editor.handleOf('3/apex'), (await layers())[3]];
    await editor.drag([x, y], [x - 60, y]);
    expect((await layers())[3].apex).toBeLessThan(apex - 300);
    await editor.type('Apex', '1234,5');
    await editor.type('Opacity', '0.0004');
    expect((await layers())[3]).toMatchObject({ apex: 1234.5, opacity: 0.0004 });

    await editor.button('Paint').click();
    await editor.drag([x - 200, y - 60], [x - 100, y - 60]);
    await editor.button('Erase').click();
    await editor.click([x - 150, y - 60]);
    expect((await layers())[4].strokes).toMatchObject([{ path: expect.any(Array) }, { erase: true }]);
    await editor.page.mouse.wheel(0, -400);
    await expect.poll(async () => (await editor.handleOf('3/apex'))[0]).not.toBeCloseTo(x, 0);
    for (let step = 0; step < 7; step++) await editor.press('Mod+Z');
    expect(await editor.scene()).toEqual(first);
  });

  test('the editing keys work on the layer in hand, never on its action', async ({ app, editor }) => {
    const names = async () => (await editor.get('transfer.functionChanged')).layers.map(({ name }) => name);
    const plot = editor.page.getByRole('application', { name: 'Histogram and shapes' });
    await editor.openExample('Clipped orb');
    const actions = await editor.ids('actions');
    await editor.button('Gel').click();
    await editor.press('Mod+X');
    await expect(plot).toBeFocused();
    for (const keys of ['Delete', 'Mod+V', 'Mod+D']) await editor.press(keys);
    expect(await names()).toEqual(['Lattice', 'Core', 'Gel', 'Gel']);
    await editor.button('Core').click({ button: 'right' });
    await editor.page.getByRole('menuitem', { name: 'Remove Layer' }).click();
    expect([await names(), await editor.ids('actions')]).toEqual([['Lattice', 'Gel', 'Gel'], actions]);
    await editor.button('Gel').first().click();
    await editor.press('Mod+Z');
    await app.menu('Edit', 'Delete');
    expect([await names(), await editor.ids('actions')]).toEqual([['Lattice', 'Core', 'Gel'], actions]);
  });

  test('a volume with no function shows its boundaries, not the noise around them', async ({ editor }) => {
    const volume = { id: 'volume', type: 'volume' };
    // The dock would be taller for the second scene, and the pictures would differ in size.
    await editor.button('Show Dock').click();
    await editor.openScene({ widgets: [volume] });
    await editor.page.waitForFunction(
      () => widgetry.viewer.scene.getObjectByName('volume').userData.display.casts,
    );
    const bare = await editor.picture();
    await editor.openScene(
      { widgets: [volume], actions: [{ id: 'transfer', type: 'transferFunction' }] },
      'other',
    );
    await editor.button('Show Dock').click();
    await editor.button('Suggest').click();
    await editor.button('Show Dock').click();
    expect(changedPixels(bare, await editor.picture())).toBe(0);
  });

  test('a saved preset is fitted to another scan; presets are imported and exported', async ({
    app,
    editor,
  }) => {
    await editor.openExample('Clipped orb');
    await app.menu('Volume', 'Save as Preset');
    await editor.page.getByRole('dialog').getByLabel('Name').fill('Mine');
    await editor.press('Enter');
    await editor.open(
      app.writeFile(
        'ramp_16x16x16_uint8.raw',
        Uint8Array.from({ length: 4096 }, (_, i) => 16 * (i % 16)),
      ),
    );
    await editor.button('Open ramp_16x16x16_uint8.raw').waitFor();
    await editor.settle();
    await editor.button('Presets…').click();
    await editor.button('Mine').click();
    await editor.button('Fit').click();
    const { layers } = await editor.get('transfer.functionChanged');
    expect(layers.map(({ name }) => name)).toEqual(['Gel', 'Lattice', 'Core']);
    expect(layers[2].value[1]).toBeCloseTo(240.5, 0);

    const many = ['Red', 'Blue'].map((Name, i) => ({
      Name,
      RGBPoints: [0, 1 - i, 0, i, 255, 1 - i, 0, i],
      Points: [0, 0, 0.5, 0, 255, 1, 0.5, 0],
    }));
    await editor.open(app.writeFile('maps.json', many));
    await editor.page.getByLabel('Search presets').fill('blu');
    await editor.press('Enter');
    await editor.button('Apply Blue').waitFor();
    const path = await app.saved(
      () => app.menu('Volume', 'Export Transfer Function', 'ParaView JSON'),
      'out.json',
    );
    expect(JSON.parse(readFileSync(path, 'utf8'))[0].RGBPoints).toEqual(many[1].RGBPoints);
  });

  test('a raw file is described in a dialog, and a 4D file asks for its frame', async ({ app, editor }) => {
    const dims = () => editor.page.evaluate(() => widgetry.stage.find('mystery')?.data.choices);
    await editor.open(
      app.writeFile(
        'mystery.bin',
        Uint8Array.from({ length: 8 * 8 * 6 }, (_, i) => 4 * (i % 64)),
      ),
    );
    for (const [axis, count] of [
      ['X', '8'],
      ['Y', '8'],
      ['Z', '7'],
    ])
      await editor.page.getByLabel(`Size ${axis}`).fill(count);
    await editor.page.getByRole('dialog').getByLabel('Type').selectOption('uint8');
    await editor.page.getByLabel('Skip bytes').focus();
    await expect(editor.page.getByText('This takes 448 bytes; the file has 384.')).toBeVisible();
    await editor.page.getByLabel('Size Z').fill('6');
    await editor.page.getByLabel('Skip bytes').focus();
    await expect
      .poll(() =>
        editor.page
          .getByRole('img', { name: 'The middle slice' })
          .evaluate((canvas) => canvas.getContext('2d').getImageData(7, 7, 1, 1).data[0]),
      )
      .toBe(255);
    await editor.button('Open').click();
    await expect.poll(dims).toMatchObject({ raw: { dims: [8, 8, 6], type: 'uint8' } });

    await editor.open(
      app.writeFile(
        'beats.nrrd',
        `NRRD0004\ntype: uint8\ndimension: 4\nsizes: 2 2 2 3\nkinds: space space space time\nencoding: text\n\n${Array.from({ length: 24 }, (_, i) => i).join(' ')}\n`,
      ),
    );
    await editor.page.getByRole('dialog').getByLabel('Frame').fill('3');
    await editor.button('Open').click();
    await expect.poll(dims).toEqual({ frame: 2 });
  });

  test('a DICOM folder opens', async ({ app, editor }) => {
    test.skip(!hasSampleData, noSampleData);
    await editor.openScene({});
    await app.choose(samplePath('formats/dicom/slicer-cthead'), () => app.menu('File', 'Open DICOM Folder'));
    await editor.row('slicer-cthead').waitFor();
    expect((await editor.picture()).count(([r]) => r > 90)).toBeGreaterThan(5000);
  });
});
