import { encode } from 'fast-png';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { expect, test } from './harness';
import { sceneOf } from './harness/editor';

const scanOf = (value: number) =>
  `NRRD0004\ntype: uint8\ndimension: 3\nsizes: 2 2 2\nencoding: text\n\n${`${value} `.repeat(8)}\n`;
const read = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

/** A folder whose scene probes `scan.nrrd` and shows `dot.png`, both of which hold this value. */
function projectOf(app, name: string, value: number) {
  app.writeFile(`${name}/scan.nrrd`, scanOf(value));
  app.writeFile(`${name}/dot.png`, encode({ width: 1, height: 1, data: Uint8Array.of(value, 0, 0, 255) }));
  return app.writeFile(
    `${name}/${name}.widgets.json`,
    sceneOf({
      widgets: [
        { id: 'scan', type: 'volume', source: 'scan.nrrd', size: 0.5 },
        { id: 'tip', type: 'node' },
      ],
      controls: [
        { id: 'page', type: 'page' },
        { id: 'dot', type: 'image', parent: 'page', source: 'dot.png' },
      ],
      connections: [{ from: 'tip.pointChanged', to: 'scan.probe' }],
    }),
  );
}

const expectProbed = (editor, value: number) =>
  expect
    .poll(() => editor.page.evaluate(() => widgetry.stage.find('scan')?.read('valueChanged')))
    .toBe(value);

test.describe('the files of a project', { tag: '@reliability' }, () => {
  test('are read again when opened again, and never stand in for namesakes elsewhere', async ({
    app,
    editor,
  }) => {
    await editor.open(projectOf(app, 'a', 200));
    await expectProbed(editor, 200);
    await editor.open(app.writeFile('a/scan.nrrd', scanOf(50)));
    await expectProbed(editor, 50);
    await editor.open(projectOf(app, 'b', 90));
    await editor.button('Don’t Save').click();
    await expectProbed(editor, 90);
    await expect.poll(async () => (await editor.picture()).at(20, 20)).toEqual([90, 0, 0, 255]);
  });

  test('are still found by what is pasted into another project', async ({ app, editor }) => {
    await editor.open(projectOf(app, 'a', 200));
    await editor.row('scan').click();
    await editor.press('Mod+C');
    await editor.open(projectOf(app, 'b', 90));
    await expect(editor.page).toHaveTitle('b – Widgetry');
    await editor.press('Mod+V');
    await expect.poll(() => editor.item('scan2')).toMatchObject({ source: '../a/scan.nrrd' });
  });

  test('keep their paths when the folder is renamed while open, and a dot in a name is no extension', async ({
    app,
    editor,
  }) => {
    await editor.open(projectOf(app, 'a', 200));
    await expectProbed(editor, 200);
    renameSync(app.path('a'), app.path('renamed'));
    await expect(editor.page.getByRole('alert')).toContainText('was removed on disk');
    await app.saveTo(app.path('renamed/a v1.2'));
    await editor.button('Save As…').click();
    await expect(editor.page).toHaveTitle('a v1.2 – Widgetry');
    expect(read(app.path('renamed/a v1.2.widgets.json')).widgets[0].source).toBe('scan.nrrd');
    expect(existsSync(app.path('renamed/a v1.2'))).toBe(false);
  });

  test('a changed scene reloads without a question, and a second launch closes the dialogs of the first', async ({
    desktop,
    editor,
  }) => {
    await editor.openScene({});
    await desktop.menu('File', 'Open Recent', 'Clear List');
    desktop.writeFile('scene.widgets.json', sceneOf({ widgets: [{ id: 'theirs', type: 'node' }] }));
    await editor.button('Reload').click();
    await expect(editor.row('theirs')).toBeVisible();
    await editor.button('Export').click();
    await expect(editor.page.getByRole('dialog')).toBeVisible();
    await desktop.launchAgain(projectOf(desktop, 'b', 90));
    await expect(editor.page).toHaveTitle('b – Widgetry');
    await expect(editor.page.getByRole('dialog')).toHaveCount(0);
  });
});
