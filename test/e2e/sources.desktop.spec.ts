import { existsSync, renameSync } from 'node:fs';
import { expect, test } from './harness';
import { sceneOf } from './harness/editor';
import { expectProbed, projectOf, readJson, scanOf } from './harness/projects';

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
    expect(readJson(app.path('renamed/a v1.2.widgets.json')).widgets[0].source).toBe('scan.nrrd');
    expect(existsSync(app.path('renamed/a v1.2'))).toBe(false);
  });

  test('a changed scene reloads without a question, and a dropped scene closes the dialogs of the first', async ({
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
    await desktop.drop([projectOf(desktop, 'b', 90)]);
    await expect(editor.page).toHaveTitle('b – Widgetry');
    await expect(editor.page.getByRole('dialog')).toHaveCount(0);
  });
});
