import { expect, test } from './harness';
import { expectProbed, projectOf } from './harness/projects';

test(
  'two windows each have their own undo and recovery, and paste brings files along',
  { tag: '@reliability' },
  async ({ app, editor }) => {
    await editor.open(projectOf(app, 'a', 200), app.path('a/scan.nrrd'), app.path('a/dot.png'));
    await expectProbed(editor, 200);
    await editor.row('scan').click();
    await editor.row('tip').click({ modifiers: ['Shift'] });
    await editor.press('Mod+C');
    const first = app.page;

    const second = await app.newWindow(() => app.menu('File', 'New Window'));
    await expect(second).toHaveTitle('Untitled – Widgetry');
    await editor.tile('Node').click();
    await editor.press('Mod+V');
    await expectProbed(editor, 200);
    await expect(second.getByRole('alert')).toHaveCount(0);

    await app.switchTo(first);
    await editor.tile('Edge').click();
    await expect(first).toHaveTitle('● a – Widgetry');
    await editor.press('Mod+Z');
    await expect(first).toHaveTitle('a – Widgetry');
    await expect(second).toHaveTitle('● Untitled – Widgetry');
    await editor.tile('Node').click();

    // A window is not offered the backups of other windows, so they are looked for where they are stored.
    await expect
      .poll(
        async () =>
          (await app.backupTexts()).filter(
            (text) => text.includes('"id":"node"') && text.includes('"id":"scan"'),
          ).length,
      )
      .toBe(2);
    if (app.kind === 'browser') await second.close();
    await app.restart('kill');
    const restore = (name: string) =>
      app.page
        .getByRole('alert')
        .filter({ hasText: `“${name}”` })
        .getByRole('button', { name: 'Restore' })
        .click();
    await restore('a');
    await expect(app.page).toHaveTitle('● a – Widgetry');
    await app.newWindow(() => restore('Untitled'));
    await expect(app.page).toHaveTitle('● Untitled – Widgetry');
    expect(await editor.ids()).toEqual(['node', 'scan', 'tip']);
    await expectProbed(editor, 200);
    if (app.kind === 'desktop') expect(await app.questions()).toEqual([]);
  },
);
