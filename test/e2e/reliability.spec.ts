import { readFileSync } from 'node:fs';
import { expect, test } from './harness';
import { changedPixels, isOrange } from './harness/pictures';
import { scanOf, tinyScan } from './harness/projects';

test.describe('nothing is lost', { tag: '@reliability' }, () => {
  test('untitled work is offered back after a kill, even from the middle of a drag that never rests', async ({
    app,
    editor,
  }) => {
    await editor.openScene({});
    await app.menu('File', 'New Scene');
    await expect(editor.page).toHaveTitle('Untitled – Widgetry');
    await editor.tile('Node').click();
    await editor.settle();
    const [x, y] = await editor.pixelOf('node');
    await editor.page.mouse.move(x, y);
    await editor.page.mouse.down();
    for (let [start, step] = [Date.now(), 0]; Date.now() - start < 2500; step++)
      await editor.page.mouse.move(x + 100 + (step % 20), y);
    await expect(editor.page.getByRole('list', { name: 'Steps' }).getByRole('button')).toHaveText([
      'Opened',
      'Add node',
    ]);
    await app.restart('kill');
    await editor.button('Restore').click();
    await expect(editor.page).toHaveTitle('● Untitled – Widgetry');
    expect((await editor.get('node.pointChanged'))[0]).toBeGreaterThan(1);
  });

  test('New and Open ask first, and Save from that question saves', async ({ app, editor }) => {
    await editor.openScene({});
    await editor.tile('Node').click();
    await app.menu('File', 'New Scene');
    await editor.button('Cancel').click();
    expect(await editor.ids()).toEqual(['node']);
    await editor.open(app.writeFile('other.widgets.json', { format: 'widgetry.scene', version: 1 }));
    const path = await app.saved(() => editor.button('Save').click(), 'scene.widgets.json');
    await expect(editor.page).toHaveTitle('other – Widgetry');
    expect(JSON.parse(readFileSync(path, 'utf8')).widgets).toHaveLength(1);
  });

  test('a volume that is still being read gives way to the next, and stays out of the next scene', async ({
    app,
    editor,
  }) => {
    await editor.openScene({});
    await editor.page.evaluate(() => void (Worker.prototype.postMessage = () => undefined));
    await editor.open(app.writeFile('slow_2x2x2_uint8.raw', new Uint8Array(8)));
    await expect(editor.page.getByText('Reading slow_2x2x2_uint8.raw')).toBeVisible();
    await editor.open(app.writeFile('next_2x2x2_uint8.raw', new Uint8Array(8)));
    const reading = editor.page.getByText(/^Reading/);
    await expect(reading).toHaveText(['Reading next_2x2x2_uint8.raw']);
    await app.menu('File', 'New Scene');
    await expect(reading).toBeHidden();
    await expect(editor.page).toHaveTitle('Untitled – Widgetry');
    await expect(editor.page.getByRole('alert')).toHaveCount(0);
  });

  test('a volume that arrives during a drag is no part of that drag', async ({ app, editor }) => {
    await editor.openScene({ widgets: [{ id: 'n', type: 'node' }] });
    await editor.page.evaluate(() => {
      const post = Worker.prototype.postMessage;
      const pressed = new Promise((resolve) => addEventListener('pointerdown', resolve, true));
      Worker.prototype.postMessage = function (...values) {
        void pressed.then(() => post.apply(this, values));
      };
    });
    await editor.open(app.writeFile('scan.nrrd', scanOf(4)));
    const meanwhile = async () => {
      // Nothing shows that it has been read, as it waits for the drag to end.
      await editor.page.waitForTimeout(2000);
      await editor.press('Escape');
    };
    await editor.drag('n', [2, 0, 0], { meanwhile });
    await expect(editor.button('Open scan.nrrd')).toBeVisible();
    await editor.press('Mod+Z');
    expect((await editor.scene()).widgets).toEqual([{ id: 'n', type: 'node' }]);
  });

  test('a broken or newer scene is refused by its cause, and unknown things survive a save', async ({
    app,
    editor,
  }) => {
    const strange = { widgets: [{ id: 'k', type: 'knot', turns: 3 }], mine: [1] };
    await editor.openScene(strange);
    for (const [text, cause] of [
      ['{\n"format": }', 'line 2, column 11'],
      ['{"format":"widgetry.scene","version":2}', 'format version 2'],
    ]) {
      await editor.open(app.writeFile('bad.widgets.json', text));
      await expect(editor.page.getByRole('alert').last()).toContainText(cause);
    }
    await editor.tile('Node').click();
    const saved = JSON.parse(
      readFileSync(await app.saved(() => editor.press('Mod+S'), 'scene.widgets.json'), 'utf8'),
    );
    expect(saved).toMatchObject({ mine: [1], widgets: [strange.widgets[0], { id: 'node' }] });
  });

  test('a missing volume leaves the scene whole and can be located; a URL is never fetched', async ({
    app,
    editor,
  }) => {
    await editor.openScene({
      widgets: [
        { id: 'scan', type: 'volume', source: 'gone/ball.nrrd' },
        { id: 'n', type: 'node' },
      ],
      controls: [
        { id: 'page', type: 'page' },
        { id: 'spy', type: 'image', parent: 'page', source: 'https://example.invalid/a.png' },
      ],
    });
    await expect(editor.page.getByRole('alert').filter({ hasText: '"spy"' })).toContainText(
      'only to files beside it',
    );
    const before = await editor.picture();
    const found = app.writeFile('elsewhere/moved.nrrd', tinyScan);
    await app.choose(found, () =>
      editor.page
        .getByRole('alert')
        .filter({ hasText: 'ball.nrrd' })
        .getByRole('button', { name: 'Locate…' })
        .click(),
    );
    await expect.poll(async () => (await editor.item('scan')).source).toMatch(/moved\.nrrd$/);
    expect(changedPixels(before, await editor.picture())).toBeGreaterThan(10_000);
  });

  test('a lost WebGL context is restored', async ({ editor }) => {
    await editor.openExample('Clipped orb');
    const before = (await editor.picture()).count(isOrange);
    await editor.page.evaluate(async () => {
      const { renderer, canvas } = widgetry.viewer;
      const event = (name: string) =>
        new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve), { once: true }));
      const extension = renderer.getContext().getExtension('WEBGL_lose_context');
      await Promise.all([event('webglcontextlost'), extension.loseContext()]);
      await Promise.all([event('webglcontextrestored'), extension.restoreContext()]);
    });
    expect((await editor.picture()).count(isOrange)).toBeGreaterThan(0.95 * before);
  });

  test('a panel that throws takes down only itself', async ({ app, editor }) => {
    app.errors.allow(/a fault/);
    await editor.openScene({ actions: [{ id: 'clip', type: 'clipPlane' }] });
    await editor.page.evaluate(() => {
      Object.defineProperty(widgetry.stage.item('clip').kind, 'description', {
        get: () => JSON.parse('a fault'),
      });
    });
    await editor.row('clip').click();
    await expect(editor.page.getByText('Inspector stopped working')).toBeVisible();
    await editor.tile('Node').click();
    await editor.button('Try again').click();
    await expect(editor.field('Radius')).toBeVisible();
  });
});
