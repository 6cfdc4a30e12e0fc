import { expect, test } from './harness';

test(
  'fields, ports and the menus that offer ports describe themselves, to the pointer and to the keyboard',
  { tag: '@editor' },
  async ({ editor }) => {
    const { page } = editor;
    const tip = page.locator('.help-tip').getByRole('tooltip');
    await editor.openScene({ widgets: [{ id: 'knob', type: 'node' }] });
    await editor.row('knob').click();

    await editor.field('Radius').hover();
    await expect(tip).toContainText('The radius of its ball');
    await editor.field('Radius').click();
    await expect(tip).toBeHidden();
    await editor.press('Tab');
    await expect(tip).toHaveText('Text that is shown above it.');
    await expect(editor.field('Label')).toHaveAccessibleDescription('Text that is shown above it.');
    await page.keyboard.type('a');
    await expect(tip).toBeHidden();
    await editor.press('Escape');

    await editor.tab('Wiring');
    await editor.port('knob.pointChanged', 'source').hover();
    await expect(tip).toHaveText(
      'Its position in the world, in world units. pointChanged carries a point or vector.',
    );
    await editor.button('All ports of knob').focus();
    await editor.press('Tab');
    await expect(tip).toContainText(/ takes /);

    await editor.button('Add wire').focus();
    await editor.press('Enter');
    await expect(tip).toContainText('fractionChanged carries a number');
    await editor.press('ArrowRight');
    await editor.press('ArrowRight');
    await expect(tip).toBeVisible();
    await editor.press('Escape');
    await expect(page.getByRole('menu')).toHaveCount(0);
  },
);
