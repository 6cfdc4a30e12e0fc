import { readFileSync } from 'node:fs';
import { cabinet, compressedSquare, glbOf } from '../made-models';
import { hasSampleData, samplePath } from '../sample-data';
import { expect, test } from './harness';
import { widgetry } from './harness/command-line';
import { pictureOf } from './harness/pictures';

test(
  'a cabinet whose door is dragged open between limits, or eased open by a button, with a choice of colours',
  { tag: '@builds' },
  async ({ app, builder }) => {
    const file = hasSampleData
      ? samplePath('models/cabinet.glb')
      : app.writeFile('cabinet.glb', await glbOf(cabinet()));
    await app.choose(file, () => app.menu('File', 'Import Model'));
    await builder.row('Door').waitFor();
    await builder.page.mouse.dblclick(...(await builder.pixelOf([0, 1, 1])));
    await expect(builder.selection()).toHaveText(['door']);
    await builder.page.getByRole('radio', { name: 'Hinge' }).click();
    await builder.type('Joint max', '100');
    await builder.button('Add a Choice of Colours').click();
    await builder.row('color').click();
    await builder.type('Options 2', 'Gold');
    await builder.add('Button', 'Controls');
    await builder.openWiring();
    await builder.connect('button.clicked', 'door.angle', { Value: '90', Duration: '0.5' });

    const page = await builder.finishWithin(12);
    const [x, , z] = await page.get('door.pointChanged');
    const onDoor = [x + 2, 0.5, z];
    const [red, , blue] = await page.colorAt(onDoor);
    expect(blue).toBeGreaterThan(red + 60);
    await page.page.getByRole('radio', { name: 'Gold' }).click();
    await expect.poll(async () => (await page.colorAt(onDoor))[0]).toBeGreaterThan(200);
    await page.drag([x + 2, -1.8, z], [x - 2, -1.8, z + 0.5]);
    expect(await page.get('door.angleChanged')).toBeCloseTo(100);
    await page.page.evaluate(() =>
      widgetry.stage.on('door.angleChanged', (angle) => (window.angles ??= []).push(angle)),
    );
    await page.page.getByRole('button', { name: 'Button' }).click();
    await expect.poll(() => page.get('door.angleChanged')).toBe(90);
    expect((await page.page.evaluate(() => angles)).length).toBeGreaterThan(1);
  },
);

test(
  'the editor, the exported page and render show a compressed model, its shadow and the background alike',
  { tag: '@editor' },
  async ({ app, builder }) => {
    const source = `data:;base64,${Buffer.from(await compressedSquare('draco', 'uastc')).toString('base64')}`;
    const path = await builder.openScene({
      camera: { position: [0, 5, 9] },
      widgets: [
        { id: 'flag', type: 'model', source, shadow: true, metalness: 0.5, roughness: 0.3 },
        { id: 'front', type: 'textLabel', text: '.        .', position: [-1, 0, 1], fades: true },
        { id: 'back', type: 'textLabel', text: '.        .', position: [1, 0, -1], fades: true },
      ],
      actions: [{ id: 'studio', type: 'studio', background: '#e0f0d0' }],
    });
    const places = {
      top: [-1.5, 1.5, 0],
      bottom: [1.5, -1.5, 0],
      shadow: [0, -2, 0.1],
      beside: [-5, 0.3, 0],
      front: [-1, 0, 1],
      back: [1, 0, -1],
    };
    const colorsIn = async (picture, pixelOf) => {
      const colors = {};
      for (const [name, place] of Object.entries(places))
        colors[name] = picture.at(...(await pixelOf(place))).slice(0, 3);
      return colors;
    };
    await builder.mode('Preview');
    const { x, y } = await builder.canvas.boundingBox();
    const inEditor = await colorsIn(await builder.picture(), async (place) =>
      (await builder.pixelOf(place)).map((along, axis) => along - [x, y][axis]),
    );
    expect(inEditor.beside).toEqual([0xe0, 0xf0, 0xd0]);
    expect(inEditor.shadow[1]).toBeLessThan(0xf0 - 20);
    expect([inEditor.top[0] > 150, inEditor.bottom[2] > 100]).toEqual([true, true]);
    // The dark plate of the label behind the flag has faded, and that of the one before it has not.
    expect([Math.max(...inEditor.front) < 70, Math.max(...inEditor.back) > 120]).toEqual([true, true]);

    await builder.mode('Design');
    const page = await builder.finishWithin(0);
    const { width, height } = page.page.viewportSize();
    await widgetry('render', path, '-o', app.path('flag.png'), '--size', `${width}x${height}`);
    for (const picture of [await page.picture(), pictureOf(readFileSync(app.path('flag.png')))]) {
      const colors = await colorsIn(picture, (place) => page.pixelOf(place));
      for (const name in places) {
        const apart = Math.max(...colors[name].map((part, at) => Math.abs(part - inEditor[name][at])));
        expect(apart, name).toBeLessThan(8);
      }
    }
  },
);

test(
  'the outliner opens a model into its nodes by keyboard, and a part outlives its node',
  { tag: '@editor' },
  async ({ app, editor }) => {
    await app.choose(app.writeFile('box.glb', await glbOf(cabinet())), () =>
      app.menu('File', 'Import Model'),
    );
    await editor.row('Door').waitFor();
    await expect(editor.selection()).toHaveText(['box']);
    await editor.row('box').click();
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight', 'End', 'Enter']) await editor.press(key);
    await expect(editor.selection()).toHaveText(['knob']);
    expect(await editor.ids()).toEqual(['box', 'knob']);

    await editor.row('box').click();
    await app.choose(app.writeFile('square.glb', await compressedSquare('meshopt')), () =>
      editor.button('Choose file').click(),
    );
    await expect(editor.page.getByRole('alert')).toContainText('has no node "Knob"');
    await editor.row('knob').click();
    await expect(editor.page.getByRole('region', { name: 'Inspector' })).toContainText('has no node "Knob"');
    await editor.row('Square').click();
    expect(await editor.ids()).toEqual(['box', 'knob', 'square']);
  },
);
