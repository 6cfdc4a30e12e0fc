import { readFileSync } from 'node:fs';
import { expect, test } from './harness';

test.use({
  startsOn: 'example',
  switches: ['--disable-3d-apis', '--disable-gpu', '--disable-software-rasterizer'],
});

test(
  'with no WebGL the app explains, and still edits and saves',
  { tag: '@reliability' },
  async ({ app, editor }) => {
    await expect(editor.page.getByText(/WebGL 2 is not available/)).toBeVisible();
    await editor.tile('Node').click();
    expect(
      readFileSync(await app.saved(() => editor.press('Mod+S'), 'saved.widgets.json'), 'utf8'),
    ).toContain('"id": "node"');
  },
);
