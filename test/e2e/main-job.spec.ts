import { hasSampleData, noSampleData } from '../sample-data';
import { expect, test } from './harness';
import { widgetry } from './harness/command-line';
import { changedPixels, isOrange } from './harness/pictures';

test.use({ startsOn: 'example' });

test(
  'lay out widgets, wire them, preview on a real scan, and export',
  { tag: '@main-job' },
  async ({ app, editor }) => {
    test.skip(!hasSampleData, noSampleData);
    test.slow();

    await test.step('the app opens on an example', async () => {
      expect((await editor.picture()).count(isOrange)).toBeGreaterThan(5000);
      expect((await editor.scene()).widgets.map(({ type }) => type)).toEqual(
        expect.arrayContaining(['volume', 'frame', 'transferView']),
      );
    });

    await test.step('a file that cannot be read leaves the scene as it was', async () => {
      const before = await editor.scene();
      await editor.open(
        app.writeFile(
          'short.nrrd',
          'NRRD0004\ntype: uint8\ndimension: 3\nsizes: 4 4 4\nencoding: raw\n\nabc',
        ),
      );
      await expect(editor.page.getByRole('alert')).toContainText(/short\.nrrd[^]*64[^]*3/);
      expect(await editor.scene()).toEqual(before);
      await editor.button('Dismiss').click();
    });

    await test.step('open the tooth', async () => {
      await editor.row('cutter').click();
      await editor.press('Delete');
      await editor.openTooth();
    });

    await test.step('add, drag and edit four widgets, and undo and redo each step', async () => {
      const scenes = [await editor.scene()];
      for (const [label, id] of [
        ['Node', 'node'],
        ['Edge', 'edge'],
        ['Surface', 'surface'],
        ['Frame', 'frame'],
      ]) {
        await editor.tile(label).click();
        scenes.push(await editor.scene());
        await editor.press('Escape');
        await editor.row(id).click();
        const [x, y] = await editor.pixelOf(id);
        await editor.drag([x, y], [x + 4, y - (id === 'frame' ? 4 : 110)]);
        expect(await editor.pixelOf(id)).toEqual([
          expect.closeTo(x + 4, 0),
          expect.closeTo(y - (id === 'frame' ? 4 : 110), 0),
        ]);
        scenes.push(await editor.scene());
        await editor.type('Colour', '#ff00ff');
        scenes.push(await editor.scene());
      }
      expect(new Set(scenes.map((scene) => JSON.stringify(scene))).size).toBe(13);
      for (const [keys, expected] of [
        ['Mod+Z', scenes.slice(0, -1).reverse()],
        ['Mod+Shift+Z', scenes.slice(1)],
      ] as const) {
        for (const scene of expected) {
          await editor.press(keys);
          expect(await editor.scene()).toEqual(scene);
        }
      }
      for (const id of ['edge', 'surface']) await editor.hide(id);
    });

    await test.step('the tooth hides a handle behind it, and not one in front', async () => {
      const isMagenta = ([r, g, b]) => r > 150 && b > 150 && g < 60;
      await editor.hide('frame');
      await editor.row('volume').click();
      await editor.field('Mode').selectOption('isosurface');
      const shownAt = async (z: string) => {
        await editor.row('node').click();
        for (const [axis, value] of [
          ['X', z === '2' ? '-0.8' : '-2.6'],
          ['Y', z === '2' ? '0.9' : '0.4'],
          ['Z', z],
        ])
          await editor.type(`Position ${axis}`, value);
        await editor.row('clip').click();
        return (await editor.picture()).count(isMagenta);
      };
      expect(await shownAt('2')).toBeGreaterThan(40);
      expect(await shownAt('-1.6')).toBe(0);
      await editor.row('volume').click();
      await editor.field('Mode').selectOption('composite');
      await editor.row('frame').getByTitle('Show').click();
    });

    await test.step('a wired frame cuts the tooth while it is dragged and turned', async () => {
      const whole = await editor.picture();
      await editor.tab('Wiring');
      await editor.row('frame').click();
      await editor.port('frame.planeChanged', 'source').hover();
      const [x, y] = await editor.middleOf(editor.port('frame.planeChanged', 'source'));
      await editor.drag([x, y], [x + 22, y]);
      await editor.page.getByRole('menuitem', { name: 'Clip plane' }).click();
      expect((await editor.scene()).connections).toContainEqual({
        from: 'frame.planeChanged',
        to: 'clipPlane.plane',
      });
      await editor.mode('Preview');
      let before = await editor.picture();
      expect(changedPixels(whole, before)).toBeGreaterThan(2000);
      for (const button of ['left', 'right']) {
        const bar = await editor.page.evaluate(() =>
          widgetry.stage
            .widget('frame')
            .toWorld([0, -widgetry.stage.item('frame').props.height / 2, 0])
            .toArray(),
        );
        const [[u, v], plane] = [await editor.pixelOf(bar), await editor.get('frame.planeChanged')];
        const meanwhile = async () => {
          const during = await editor.picture();
          const [toothX, toothY] = await editor.page.evaluate(() =>
            widgetry.viewer.view.toScreen(widgetry.stage.widget('volume').position),
          );
          expect(
            during.count(
              (color, x, y) =>
                Math.abs(x - toothX) < 35 &&
                Math.abs(y - toothY) < 80 &&
                Math.abs(color[0] - before.at(x, y)[0]) > 20,
            ),
          ).toBeGreaterThan(100);
          before = during;
        };
        await editor.drag([u, v], button === 'left' ? [u - 70, v] : [u + 80, v], { button, meanwhile });
        expect(await editor.get('frame.planeChanged')).not.toEqual(plane);
      }
    });

    await test.step('a dragged triangle shows dentine, then enamel', async () => {
      await editor.row('clipPlane').click();
      await editor.field('Enabled').click();
      await editor.tab('Transfer function');
      const layers = (await editor.get('transfer.functionChanged')).layers;
      const index = layers.findIndex(({ apex }) => apex > 550 && apex < 700);
      const onEnamel = await editor.handleOf(`${layers.findIndex(({ apex }) => apex > 950)}/apex`, 'shapes');
      await editor.page.getByRole('list', { name: 'Layers' }).getByRole('listitem').nth(index).hover();
      await editor.button(`Solo ${layers[index].name}`).click();
      const toScreen = (y: number) =>
        editor.page.evaluate(
          (y) => widgetry.viewer.view.toScreen(widgetry.stage.widget('volume').position.setY(y)),
          y,
        );
      const [crown, root] = [await toScreen(1.3), await toScreen(-0.8)];
      const litAround = (picture, [u, v]) =>
        picture.count(
          ([r, , b], x, y) => Math.abs(x - u) < 45 && Math.abs(y - v) < 15 && r > b + 12 && r > 45,
        );
      const dentine = await editor.picture();
      expect(litAround(dentine, root)).toBeGreaterThan(600);

      const meanwhile = async () => {
        const enamel = await editor.picture();
        expect(litAround(enamel, root)).toBe(0);
        expect(litAround(enamel, crown)).toBeGreaterThan(600);
      };
      await editor.drag(await editor.handleOf(`${index}/apex`, 'shapes'), onEnamel, { meanwhile });
      expect((await editor.get('transfer.functionChanged')).layers[index].apex).toBeGreaterThan(950);
    });

    await test.step('save, quit and reopen', async () => {
      await app.menu('Edit', "Keep Preview's Changes");
      const withoutPaths = async () =>
        JSON.stringify(await editor.scene(), (key, value) => (key === 'source' ? undefined : value));
      const [before, picture] = [JSON.parse(await withoutPaths()), await editor.picture()];
      const path = await app.saved(() => editor.press('Mod+S'), 'tooth.widgets.json');
      await expect(editor.page).not.toHaveTitle(/●/);
      await app.restart();
      await editor.started();
      await editor.open(path);
      await expect(editor.page).toHaveTitle('tooth – Widgetry');
      await editor.mode('Preview');
      expect(JSON.parse(await withoutPaths())).toEqual(before);
      expect(changedPixels(picture, await editor.picture(), 60)).toBeLessThan(1500);
    });

    await test.step('the export is valid, and plays with no window', async () => {
      const path = await editor.exportAs('Scene JSON', 'export.widgets.json');
      expect(await widgetry('validate', path)).toContain('is valid');
      const { x, y, viewport } = await editor.page.evaluate(() => {
        const { view } = widgetry.viewer;
        const [x, y] = view.toScreen(widgetry.stage.widget('sun').position);
        return { x, y, viewport: [view.width, view.height] };
      });
      const gesture = app.writeFile('drag.json', {
        viewport,
        events: [{ type: 'down', x, y }, { type: 'move', x: x + 30, y }, { type: 'up' }],
      });
      const { signals, widgets } = JSON.parse(await widgetry('replay', path, gesture));
      expect(signals).toEqual([{ from: 'sun.pointChanged', value: widgets.sun.position }]);
      expect(widgets.sun.position[0]).toBeGreaterThan(2.6);
    });
  },
);
