import { expect, test } from './harness';

/**
 * Acts as Electron documents for macOS: there is one menu bar, and each of its accelerators is live,
 * whatever `registerAccelerator` says, for a key that the page leaves unused.
 */
async function emulateMac({ electron, page }) {
  await electron.evaluate(({ Menu }) => {
    Object.defineProperty(process, 'platform', { value: 'darwin' });
    Menu.setApplicationMenu = (menu) => (Menu.getApplicationMenu = () => menu);
  });
  await page.exposeFunction('pressMenuKey', (keys: string) =>
    electron.evaluate(({ Menu }, keys) => {
      const itemsOf = (menu) => menu.items.flatMap((item) => (item.submenu ? itemsOf(item.submenu) : item));
      const item = itemsOf(Menu.getApplicationMenu()).find(({ accelerator }) => accelerator === keys);
      if (item?.enabled) item.click({ triggeredByAccelerator: keys.includes('+') });
    }, keys),
  );
  await page.addInitScript(() => {
    Object.defineProperty(navigator, 'userAgent', { value: 'Macintosh' });
    window.menuKeys = [];
    const afterThePage = (event: KeyboardEvent) => {
      const keys = (event.metaKey ? 'CmdOrCtrl+' : '') + event.key.toUpperCase();
      window.menuKeys.push(
        new Promise((next) => setTimeout(next)).then(() => event.defaultPrevented || pressMenuKey(keys)),
      );
    };
    addEventListener('keydown', afterThePage, true);
  });
  await page.reload();
}

test(
  'on macOS, typing runs no commands and Ctrl+click opens the context menu',
  { tag: '@platform' },
  async ({ desktop, editor }) => {
    test.skip(process.platform !== 'linux', 'skipped: macOS is emulated on Linux only');
    const { page } = desktop;
    await emulateMac(desktop);
    await editor.started();
    await editor.openScene({
      widgets: [
        { id: 'a', type: 'node' },
        { id: 'b', type: 'node', position: [2, 0, 0] },
      ],
    });
    const before = await editor.scene();

    await editor.row('a').dblclick();
    await page.keyboard.press('Control+A');
    for (const key of [...'holder1', 'Meta+D', 'Meta+G']) {
      await page.keyboard.press(key);
      await page.evaluate(() => Promise.all(window.menuKeys));
    }
    await page.keyboard.press('Enter');
    await expect(editor.row('holder1')).toBeVisible();
    const { widgets, camera } = await editor.scene();
    expect(widgets).toEqual([{ ...before.widgets[0], id: 'holder1' }, before.widgets[1]]);
    expect(camera).toEqual(before.camera);

    for (const [pixel, selected] of [
      [await editor.pixelOf('holder1'), 'holder1'],
      [await editor.middleOf(editor.row('b')), 'b'],
    ]) {
      await page.keyboard.down('Control');
      await page.mouse.click(...pixel);
      await page.keyboard.up('Control');
      // macOS raises this event by itself.
      if (selected === 'b') await editor.row('b').dispatchEvent('contextmenu');
      await expect(page.getByRole('menuitem', { name: 'Duplicate', exact: true })).toBeVisible();
      await page.keyboard.press('Escape');
      await expect(editor.selection()).toHaveText([selected]);
    }

    await page.keyboard.press('h');
    await expect
      .poll(() => editor.item('b'), 'outside a field the key still works')
      .toMatchObject({ visible: false });
  },
);
