import { expect, test } from './harness';
import { expectProbed, projectOf, readJson } from './harness/projects';

test.use({ startsOn: 'example' });

test(
  'files from the system never replace work, and Quit asks in each window',
  { tag: '@reliability' },
  async ({ desktop, editor }) => {
    const a = projectOf(desktop, 'a', 200);
    const first = desktop.page;
    await desktop.launchAgain(a);
    await expect(first, 'the untouched example gives way').toHaveTitle('a – Widgetry');
    await editor.tile('Node').click();

    const b = projectOf(desktop, 'b', 90);
    const second = await desktop.newWindow(() =>
      desktop.choose(b, () => desktop.menu('File', 'Open in New Window')),
    );
    await expectProbed(editor, 90);
    await editor.tile('Edge').click();

    await test.step('a scene that is open is not opened twice', async () => {
      await desktop.launchAgain(a);
      await editor.open(a);
      await expect(second).toHaveTitle('● b – Widgetry');
      expect(desktop.electron.windows()).toHaveLength(2);
    });

    await test.step('Cancel stops quitting, and each answer is for its own window', async () => {
      const button = (page, name: string) => page.getByRole('button', { name, exact: true });
      const asking = async () => {
        const isAsking = async () =>
          Promise.all(
            [first, second].map(async (page) => !page.isClosed() && button(page, 'Cancel').isVisible()),
          );
        await expect.poll(async () => (await isAsking()).filter(Boolean)).toHaveLength(1);
        return (await isAsking())[0] ? first : second;
      };
      await editor.press('Mod+Q');
      await button(await asking(), 'Cancel').click();
      await editor.press('Mod+Q');
      const ended = desktop.electron.waitForEvent('close');
      for (let left = 2; left > 0; left--) {
        const page = await asking();
        const closed = page.waitForEvent('close');
        // The window may be gone before the click is reported as done.
        await button(page, page === first ? 'Save' : 'Don’t Save')
          .click()
          .catch(() => {});
        await closed;
      }
      await ended;
      expect([a, b].map((path) => readJson(path).widgets.length)).toEqual([3, 2]);
      expect(await desktop.backupTexts()).toEqual([]);
    });
  },
);
