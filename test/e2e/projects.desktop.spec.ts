import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './harness';
import { sceneOf } from './harness/editor';
import { readJson, tinyScan } from './harness/projects';

const isLoaded = (editor) =>
  editor.page.evaluate(() => widgetry.stage.item('scan').kind.extent(widgetry.stage.item('scan')).length > 0);

test.describe('projects on disk', { tag: '@reliability' }, () => {
  test('work comes back after the renderer alone is killed', async ({ desktop, editor }) => {
    await editor.openScene({});
    await editor.tile('Edge').click();
    const backups = join(desktop.dataFolder, 'backups');
    await expect
      .poll(() => existsSync(backups) && readdirSync(backups).some((name) => !name.startsWith('.')))
      .toBe(true);
    // Playwright's hold on a page ends with its process, so the new one is reached through the window.
    const inWindow = (script: string) =>
      desktop.electron.evaluate(
        ({ BrowserWindow }, script) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(script),
        script,
      );
    await desktop.electron.evaluate(({ BrowserWindow }) => {
      const page = BrowserWindow.getAllWindows()[0].webContents;
      process.kill(page.getOSProcessId(), 'SIGKILL');
      return new Promise((resolve) => page.once('did-finish-load', () => resolve(true)));
    });
    await expect
      .poll(() => inWindow('document.body.innerText'))
      .toContain('Unsaved work on “scene” was recovered.');
    await inWindow(
      `[...document.querySelectorAll('button')].find((button) => button.textContent === 'Restore').click()`,
    );
    await expect.poll(() => inWindow('widgetry.stage.items.map(({ id }) => id)')).toEqual(['edge']);
  });

  test('closing and quitting ask first, and work that is let go is not offered back', async ({
    desktop,
    editor,
  }) => {
    await editor.tile('Node').click();
    await expect(editor.page).toHaveTitle(/●/);
    await desktop.electron.evaluate(({ app }) => app.quit());
    await editor.button('Cancel').click();
    await desktop.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    const closed = desktop.electron.waitForEvent('close');
    await editor
      .button('Don’t Save')
      .click()
      .catch(() => {});
    await closed;
    expect(
      existsSync(join(desktop.dataFolder, 'backups')) ? readdirSync(join(desktop.dataFolder, 'backups')) : [],
    ).toEqual([]);
  });

  test('a file that changed on disk is noticed and not silently overwritten', async ({ app, editor }) => {
    const path = await editor.openScene({});
    await editor.tile('Node').click();
    app.writeFile('scene.widgets.json', sceneOf({ theirs: true }));
    await expect(editor.page.getByRole('alert')).toContainText('was changed on disk');
    await editor.press('Mod+S');
    await editor.button('Cancel').click();
    expect(readJson(path).theirs).toBe(true);
    await editor.press('Mod+S');
    await editor.button('Overwrite').click();
    await expect.poll(() => readJson(path).widgets).toHaveLength(1);
    await expect(editor.page.getByRole('alert')).toHaveCount(0);
  });

  test('a vanished folder gives a clear error, keeps the work and offers Save As', async ({
    app,
    editor,
  }) => {
    await editor.open(app.writeFile('brief/a.widgets.json', sceneOf({})));
    await expect(editor.page).toHaveTitle('a – Widgetry');
    await editor.tile('Node').click();
    rmSync(app.path('brief'), { recursive: true });
    await editor.press('Mod+S');
    const error = editor.page.getByRole('alert').filter({ hasText: 'Cannot save' });
    await expect(error).toContainText('folder');
    await expect(editor.page).toHaveTitle(/●/);
    expect(
      readJson(
        await app.saved(() => error.getByRole('button', { name: 'Save As…' }).click(), 'b.widgets.json'),
      ).widgets,
    ).toHaveLength(1);
  });

  test('an edit made during a save stays unsaved, a full disk keeps the old file, and the next scene waits for a save', async ({
    desktop,
    editor,
  }) => {
    const path = await editor.openScene({});
    await editor.tile('Node').click();
    await desktop.electron.evaluate(() => {
      const files = process.mainModule.require('node:fs/promises');
      const { rename } = files;
      const isScene = (to: string) => to.endsWith('.widgets.json');
      files.rename = async (from, to) => {
        const failure = isScene(to) && (await new Promise((resolve) => (globalThis.letSaveGoOn = resolve)));
        return failure
          ? Promise.reject(Object.assign(new Error(failure), { code: failure }))
          : rename(from, to);
      };
    });
    const saveAnd = async (meanwhile, failure?: string) => {
      await editor.press('Mod+S');
      await expect.poll(() => desktop.electron.evaluate(() => 'letSaveGoOn' in globalThis)).toBe(true);
      await meanwhile();
      await desktop.electron.evaluate(
        (_, failure) => [globalThis.letSaveGoOn(failure), delete globalThis.letSaveGoOn],
        failure,
      );
    };
    await saveAnd(() => editor.tile('Edge').click());
    await expect.poll(() => readJson(path).widgets).toHaveLength(1);
    for (const [failure, cause] of [
      ['ENOSPC', /full|space/],
      ['EROFS', /read-only/],
    ] as const) {
      await expect(editor.page).toHaveTitle(/●/);
      await saveAnd(() => {}, failure);
      await expect(editor.page.getByRole('alert').last()).toContainText(cause);
      expect(readJson(path).widgets).toHaveLength(1);
    }
    await editor.press('Mod+Z');
    await expect(editor.page).not.toHaveTitle(/●/);

    await saveAnd(() => desktop.menu('File', 'New Scene'));
    await expect.poll(() => editor.ids()).toEqual([]);
    await editor.tile('Node').click();
    await expect(editor.page).toHaveTitle('● Untitled – Widgetry');
  });

  test('a moved project opens from a second launch, and Save As rewrites its paths', async ({
    desktop,
    editor,
  }) => {
    desktop.writeFile('old/data/scan.nrrd', tinyScan);
    desktop.writeFile(
      'old/p.widgets.json',
      sceneOf({ widgets: [{ id: 'scan', type: 'volume', source: 'data/scan.nrrd' }] }),
    );
    renameSync(desktop.path('old'), desktop.path('new'));
    await desktop.newWindow(() => desktop.launchAgain(desktop.path('new/p.widgets.json')));
    await expect(editor.page).toHaveTitle('p – Widgetry');
    await expect.poll(() => isLoaded(editor)).toBe(true);
    await editor.open();
    expect(await desktop.startFolder()).toBe(desktop.path('new'));
    const copy = await desktop.saved(() => desktop.menu('File', 'Save As'), 'copies/q.widgets.json');
    expect(readJson(copy).widgets[0].source).toBe('../new/data/scan.nrrd');
  });

  test("a stranger's scene reads outside its folder only with consent", async ({ desktop, editor }) => {
    desktop.writeFile('private/scan.nrrd', tinyScan);
    const path = desktop.writeFile(
      'gift/g.widgets.json',
      sceneOf({ widgets: [{ id: 'scan', type: 'volume', source: '../private/scan.nrrd' }] }),
    );
    await editor.open(path);
    await expect(editor.page.getByRole('alert')).toContainText('access was not allowed');
    expect((await desktop.questions()).join()).toContain('private');
    await desktop.menu('File', 'Export', 'HTML');
    await expect(editor.page.getByRole('dialog').getByRole('alert')).toContainText('access was not allowed');
    expect(await isLoaded(editor)).toBe(false);
  });
});
