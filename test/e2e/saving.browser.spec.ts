import { expect, test } from './harness';
import { sceneOf } from './harness/editor';
import { expectProbed, projectOf, readJson, scanOf } from './harness/projects';

/** Runs in the page. The dialogs answer with real files of the browser's private file system. */
async function standInForDialogs() {
  const folder = await navigator.storage.getDirectory();
  const entry = (name: string) => folder.getFileHandle(name, { create: true });
  Object.assign(window, {
    showOpenFilePicker: async () => [await entry('a.widgets.json')],
    showSaveFilePicker: ({ suggestedName }) =>
      window.cancels ? Promise.reject(new DOMException('', 'AbortError')) : entry(`new ${suggestedName}`),
    readFile: async (name: string) =>
      JSON.parse((await (await (await entry(name)).getFile()).text()) || '{}'),
    async writeFile(name: string, content: object) {
      const stream = await (await entry(name)).createWritable();
      await stream.write(JSON.stringify(content));
      await stream.close();
    },
  });
}

test(
  'where the browser allows it, a scene is saved in place',
  { tag: '@platform' },
  async ({ app, editor }) => {
    const { page } = app;
    const downloads = [];
    page.on('download', (download) => downloads.push(download));
    const write = (contents: object) =>
      page.evaluate((scene) => writeFile('a.widgets.json', scene), sceneOf(contents));
    const idsIn = (name: string) =>
      page.evaluate(async (name) => (await readFile(name)).widgets?.map(({ id }) => id), name);
    await page.evaluate(standInForDialogs);
    await write({});
    await app.menu('File', 'Open');
    await expect(page).toHaveTitle('a – Widgetry');
    await editor.tile('Node').click();
    await editor.press('Mod+S');
    await expect(page).toHaveTitle('a – Widgetry');
    expect(await idsIn('a.widgets.json')).toEqual(['node']);

    await test.step('a change by another program is not overwritten unasked, and Open Recent reads it', async () => {
      await write({ widgets: [{ id: 'theirs', type: 'node' }] });
      await editor.tile('Edge').click();
      await editor.press('Mod+S');
      await editor.button('Cancel').click();
      await app.menu('File', 'Open Recent', 'a.widgets.json');
      await editor.button('Don’t Save').click();
      await expect.poll(() => editor.ids()).toEqual(['theirs']);
    });

    await test.step('without permission the work stays, and restored work saves to its own file', async () => {
      await editor.tile('Node').click();
      await page.evaluate(() => void (FileSystemHandle.prototype.requestPermission = async () => 'denied'));
      await editor.press('Mod+S');
      await expect(page.getByRole('alert')).toContainText('not given permission');
      await expect.poll(() => app.backupTexts()).toEqual([expect.stringContaining('"id":"node"')]);
      page.once('dialog', (dialog) => void dialog.accept());
      await page.reload();
      await page.evaluate(standInForDialogs);
      await editor.button('Restore').click();
      await expect(page).toHaveTitle('● a – Widgetry');
      await editor.press('Mod+S');
      await expect(page).toHaveTitle('a – Widgetry');
      expect(await idsIn('a.widgets.json')).toEqual(['theirs', 'node']);
    });

    await page.evaluate(() => (window.cancels = true));
    await app.menu('File', 'Save As');
    await page.evaluate(() => (window.cancels = false));
    await app.menu('File', 'Save As');
    await expect(page).toHaveTitle('new a – Widgetry');
    expect(await idsIn('new a.widgets.json')).toEqual(['theirs', 'node']);
    expect(downloads).toEqual([]);
  },
);

test('the scene in a dropped folder is saved in place too', { tag: '@platform' }, async ({ app, editor }) => {
  const path = projectOf(app, 'a', 200);
  // The browser's permission prompt cannot be answered here, so the write itself is done for it.
  await app.page.exposeFunction('writeToDisk', (name: string, text: string) =>
    app.writeFile(`a/${name}`, Buffer.from(text)),
  );
  await app.page.evaluate(() => {
    window.showSaveFilePicker = () => Promise.reject(new Error('No dialog is needed.'));
    FileSystemHandle.prototype.requestPermission = async () => 'granted';
    FileSystemFileHandle.prototype.createWritable = async function () {
      return { write: (text) => writeToDisk(this.name, text), close() {} };
    };
  });
  await app.drop([app.path('a')]);
  await expectProbed(editor, 200);
  await editor.tile('Node').click();
  await editor.press('Mod+S');
  await expect(app.page).toHaveTitle('a – Widgetry');
  expect(readJson(path).widgets).toHaveLength(3);
});

test(
  'a recent scene that is picked alone gets its files again, and a copy of it does not',
  { tag: '@platform' },
  async ({ app, editor }) => {
    const { page } = app;
    const scene = JSON.stringify(
      sceneOf({
        widgets: [
          { id: 'scan', type: 'volume', source: 'scan.nrrd', size: 0.5 },
          { id: 'tip', type: 'node' },
        ],
        connections: [{ from: 'tip.pointChanged', to: 'scan.probe' }],
      }),
    );
    const open = async (folderName: string, files: Record<string, string>) => {
      await page.evaluate(
        async ([folderName, files]) => {
          const folder = await (
            await navigator.storage.getDirectory()
          ).getDirectoryHandle(folderName, { create: true });
          const entries = await Promise.all(
            Object.entries(files).map(async ([name, text]) => {
              const entry = await folder.getFileHandle(name, { create: true });
              const stream = await entry.createWritable();
              await stream.write(text);
              await stream.close();
              return entry;
            }),
          );
          window.showOpenFilePicker = async () => entries;
        },
        [folderName, files],
      );
      await app.menu('File', 'New Scene');
      await expect(page).toHaveTitle('Untitled – Widgetry');
      await app.menu('File', 'Open');
      await expect(page).toHaveTitle('a – Widgetry');
    };
    await open('first', { 'a.widgets.json': scene, 'scan.nrrd': scanOf(200) });
    await expectProbed(editor, 200);
    await open('first', { 'a.widgets.json': scene });
    await expectProbed(editor, 200);
    await open('copy', { 'a.widgets.json': scene });
    await expect(editor.button('Locate…')).toBeVisible();
  },
);
