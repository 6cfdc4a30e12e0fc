import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './harness';

for (const theme of ['Dark', 'Light']) {
  test(
    `axe finds nothing serious in any panel or dialog, in the ${theme} theme`,
    { tag: '@editor' },
    async ({ app, editor }) => {
      const { page } = editor;
      const check = async (where: string, within = 'html') => {
        const { violations } = await new AxeBuilder({ page })
          .include(within)
          .setLegacyMode()
          .options({ resultTypes: ['violations'] })
          .analyze();
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        expect
          .soft(
            serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
            where,
          )
          .toEqual([]);
      };
      await app.menu('View', 'Theme', theme);
      await editor.openExample('Control panel');
      await editor.mode('Preview');
      await editor.row('cutter').click();
      await check('a widget in the inspector');
      await editor.button('Lattice').click();
      await editor.tab('Wiring');
      await check('a layer, and the wiring');
      await editor.tab('Signals');
      await editor.row('cutter').click();
      for (const path of [
        ['File', 'Welcome'],
        ['File', 'Export', 'PNG'],
        ['Volume', 'Presets'],
        ['Arrange', 'Make Component'],
        ['Help', 'Keyboard Shortcuts'],
        ['Help', 'Search Commands'],
      ]) {
        await app.menu(...path);
        await page.getByRole('dialog').waitFor();
        await check(path.join(' › '), '[role=dialog]');
        await editor.press('Escape');
      }
    },
  );
}

test('a widget is added, moved and wired with the keyboard alone', { tag: '@editor' }, async ({ editor }) => {
  await editor.openScene({});
  for (const keys of ['Mod+K', ...'add node', 'Enter']) await editor.press(keys);
  await editor.row('node').waitFor();
  await editor.press('Alt+1');
  await expect(editor.canvas).toBeFocused();
  await editor.press('Shift+ArrowRight');
  await editor.expectNear('node.pointChanged', [0.4, 0, 0]);
  await editor.button('Add wire').press('Enter');
  for (const [name, key] of [
    ['fractionChanged', 'ArrowRight'],
    ['New Action', 'ArrowRight'],
    ['Crop box', 'ArrowRight'],
    ['xLow', 'Enter'],
  ]) {
    await expect(editor.page.getByRole('menuitem', { name })).toBeFocused();
    await editor.press(key);
  }
  await expect
    .poll(async () => (await editor.scene()).connections)
    .toEqual([{ from: 'node.fractionChanged', to: 'cropBox.xLow' }]);
});
