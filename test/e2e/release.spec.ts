import { storedByRelease, writeDesktopFiles } from '../stored-by-release';
import { expect, test } from './harness';
import { expectProbed } from './harness/projects';

/** Runs in the page. In the frozen data, `$file`, `$bytes` and `$map` stand for what JSON cannot hold. */
async function fillStorage({ localStorage: settings, databases }) {
  const revived = (_key, value) => {
    if (value?.$file) return new File([value.$file], value.name, value);
    if (value?.$bytes) return new TextEncoder().encode(value.$bytes);
    return value?.$map ? new Map(value.$map) : value;
  };
  for (const { name, version, store, entries } of databases) {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => request.result.createObjectStore(store);
    await new Promise((resolve, reject) => Object.assign(request, { onsuccess: resolve, onerror: reject }));
    const transaction = request.result.transaction(store, 'readwrite');
    for (const [key, value] of JSON.parse(JSON.stringify(entries), revived))
      transaction.objectStore(store).put(value, key);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }
  localStorage.clear();
  for (const [key, value] of Object.entries(settings)) localStorage.setItem(key, value);
}

test(
  'the settings, preset, backup and recent file that the release stored all come back',
  { tag: '@reliability' },
  async ({ app, editor, folder }) => {
    const stored = storedByRelease(app.kind);
    await app.page.evaluate(fillStorage, stored);
    await app.stop('quit');
    if (app.kind === 'desktop') {
      writeDesktopFiles(folder);
      await app.start(`${folder}/start/empty.widgets.json`);
      // Electron finds the data folder by the app's name, and the settings by the page's origin.
      expect(await app.page.evaluate(() => location.origin)).toBe(stored.origin);
      expect(
        await app.electron.evaluate(({ app, BrowserWindow }) => [
          app.name,
          BrowserWindow.getAllWindows()[0].getBounds().width,
        ]),
      ).toEqual([stored.appName, 1280]);
    } else await app.startEmpty();
    const { page } = await editor.started();

    await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
    await expect(page.getByRole('tab', { name: 'Wiring' })).toHaveAttribute('aria-selected', 'true');
    await expect(page.getByRole('region', { name: 'Palette' })).toBeHidden();
    for (const name of ['Turn', 'Local Space'])
      await expect(editor.button(name)).toHaveAttribute('aria-pressed', 'true');
    await editor.button('Snapping').click();
    await expect(page.getByLabel('Snap to the grid')).toBeChecked();
    await expect(page.getByLabel('Grid step')).toHaveValue('0.25');
    await editor.press('Escape');

    await editor.button('Restore').click();
    await expect(page).toHaveTitle('● work – Widgetry');
    expect(await editor.get('node.pointChanged')).toEqual([1.11, -0.89, 0.2]);
    await expectProbed(editor, 77);
    if (app.kind === 'desktop') expect(await app.questions()).toEqual([]);

    await app.menu('Volume', 'Presets');
    await editor.button('Mine').click();
    await editor.button('Keep Its Values').click();
    const [{ fn }] = JSON.parse(stored.localStorage['widgetry.presets']);
    await expect.poll(() => editor.get('transfer.functionChanged')).toEqual(fn);

    if (app.kind === 'desktop') return;
    await app.menu('File', 'Open Recent', 'work.widgets.json');
    await editor.button('Don’t Save').click();
    await expect(page).toHaveTitle('work – Widgetry');
    expect(await editor.ids()).toEqual(['scan', 'tip']);
    await expectProbed(editor, 77);
  },
);
