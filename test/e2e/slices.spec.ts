import { readFileSync } from 'node:fs';
import { nrrdOf } from '../../shared/exports/nrrd-file';
import { expect, test } from './harness';
import { changedPixels, pictureOf } from './harness/pictures';
import { ball, side } from './harness/soft-ball';

const isRed = ([r, g, b]: number[]) => r > 90 && r > 2 * g && r > 2 * b;
const isGreen = ([r, g, b]: number[]) => g > 90 && g > 2 * r && g > 2 * b;
const isYellow = ([r, g, b]: number[]) => r > 90 && g > 90 && b < 0.5 * Math.min(r, g);
const isBright = ([r]: number[]) => r > 120;

test.describe('volumes', { tag: '@slices' }, () => {
  test("a file's channels mix, and one goes on the second axis of another", async ({ app, editor }) => {
    const [red, green] = [ball(-3).voxels, ball(3).voxels];
    const header = `NRRD0004\ntype: uint8\ndimension: 4\nsizes: 3 24 24 24\nkinds: RGB-color space space space\nencoding: raw\n\n`;
    const voxels = Uint8Array.from(
      { length: 3 * side ** 3 },
      (_, at) => [red, green][at % 3]?.[Math.floor(at / 3)] ?? 0,
    );
    await editor.openScene({});
    await editor.open(app.writeFile('stains.nrrd', Buffer.concat([Buffer.from(header), voxels])));
    await editor.button('Mix All Channels').click();
    await editor.row('blue').waitFor();
    const mixed = await editor.picture();
    for (const test of [isRed, isGreen, isYellow]) expect(mixed.count(test)).toBeGreaterThan(300);

    await editor.hide('green');
    expect((await editor.picture()).count(isYellow)).toBeLessThan(30);
    await editor.page.getByLabel('Channel', { exact: true }).selectOption('stains');
    await editor.page
      .getByRole('region', { name: 'Transfer function' })
      .getByLabel('Second axis')
      .selectOption('green');
    await app.menu('Volume', 'Remove All Layers');
    await app.menu('Volume', 'Add Three Slices');
    // This voxel lies 2.2 voxels from the centre of the red ball, and 4.8 from that of the green one.
    await editor.click([-0.25, -0.25, 0]);
    await editor.press('d');
    const [{ focus }] = (await editor.get('transfer.functionChanged')).layers;
    expect(focus).toEqual([expect.closeTo(195, -1.3), expect.closeTo(154, -1.3)]);
  });

  test('a series plays from its slider with one histogram, in an export too', async ({ app, editor }) => {
    const frames = [-5, 0, 5].map(ball);
    await editor.openScene({});
    await editor.open(app.writeFile('beats.nrrd', nrrdOf(frames[0], frames.slice(1))));
    await editor.button('Open as a Series').click();
    await expect.poll(() => editor.get('beats.frameCountChanged').catch(() => 0)).toBe(3);
    const sidesOf = (picture) =>
      [-1, 1].map(
        (sign) =>
          picture.count(
            (color, x, y) =>
              isBright(color) && sign * (x - picture.width / 2) > 20 && Math.abs(y - picture.height / 2) < 60,
          ) > 500,
      );
    const plot = () => editor.page.locator('.docked-view canvas').evaluate((canvas) => canvas.toDataURL());
    await editor.mode('Preview');
    expect(sidesOf(await editor.picture())).toEqual([true, false]);
    const histogram = await plot();
    await editor.page.getByRole('slider', { name: 'Frame' }).press('End');
    expect(sidesOf(await editor.picture())).toEqual([false, true]);
    expect(await plot()).toBe(histogram);
    await editor.page.getByRole('switch', { name: 'Play' }).click();
    await expect.poll(() => editor.get('frameTimer.countChanged')).toBeGreaterThan(3);
    await editor.page.getByRole('switch', { name: 'Play' }).click();
    const ticks = await editor.get('frameTimer.countChanged');
    expect(await editor.get('frame.valueChanged')).toBe((2 + ticks) % 3);

    await editor.mode('Design');
    const { widgets } = JSON.parse(
      readFileSync(await editor.exportAs('Scene JSON', 'out.widgets.json'), 'utf8'),
    );
    expect(Buffer.from(widgets[0].source.split(',')[1], 'base64').toString()).toContain('sizes: 24 24 24 3');
  });

  test('presets show the open scan, and an export to curves is shown before it is written', async ({
    app,
    editor,
  }) => {
    const { page } = editor;
    await editor.openExample('Clipped orb');
    await editor.button('Presets…').click();
    const thumbnails = [];
    for (const name of ['Ember', 'Ice']) {
      const canvas = editor.button(name).locator('canvas');
      await canvas.scrollIntoViewIfNeeded();
      await expect(canvas).toHaveAttribute('aria-busy', 'false');
      thumbnails.push(pictureOf(await canvas.screenshot()));
    }
    expect(changedPixels(...thumbnails)).toBeGreaterThan(1500);
    expect(thumbnails[0].at(4, 50)).toEqual(thumbnails[1].at(4, 50));
    await editor.press('Escape');

    await app.menu('Volume', 'Export Transfer Function', '3D Slicer');
    const after = page.getByRole('img', { name: 'As exported' });
    await expect(after).toHaveAttribute('aria-busy', 'false');
    const picture = pictureOf(await after.screenshot());
    // The orb fills under half of the picture; a solid box would fill most of it.
    expect(picture.count(([r, g, b]) => r + g + b > 120) / (picture.width * picture.height)).toBeLessThan(
      0.45,
    );
    expect(picture.count(([r, g, b]) => r + g + b > 120)).toBeGreaterThan(2000);
    const path = await app.saved(() => editor.button('Export…').click(), 'orb.vp');
    expect(readFileSync(path, 'utf8').split('\n')[6].split(' ')[2]).toBe('0');
  });

  test('an upload that loses the context is tried at half the size, and an export that does fails', async ({
    app,
    editor,
  }) => {
    const { page } = editor;
    await page.evaluate(() => {
      const gl = WebGL2RenderingContext.prototype;
      const { texStorage3D, drawElements } = gl;
      gl.texStorage3D = function (target, levels, format, width, height, depth) {
        texStorage3D.call(this, target, levels, format, width, height, depth);
        if (format !== this.RGBA8 || width * height * depth < (window.mostVoxels ?? 10_000)) return;
        const loser = this.getExtension('WEBGL_lose_context');
        this.canvas.addEventListener('webglcontextlost', () => setTimeout(() => loser.restoreContext()), {
          once: true,
        });
        loser.loseContext();
      };
      gl.drawElements = function (...values) {
        drawElements.apply(this, values);
        const isCasting = this.getParameter(this.FRAMEBUFFER_BINDING) !== null;
        if (window.losesExports && isCasting && !this.canvas.isConnected)
          this.getExtension('WEBGL_lose_context')?.loseContext();
      };
    });
    await editor.openScene({});
    await editor.open(app.writeFile('ball.nrrd', nrrdOf(ball(0))));
    await expect(page.getByText('The GPU ran out of memory for "ball"')).toBeVisible();
    await expect(page.getByText('at 24×24×24, and is shown at 12×24×24')).toBeVisible();
    expect((await editor.picture()).count(isBright)).toBeGreaterThan(3000);

    await page.evaluate(() => Object.assign(window, { mostVoxels: Infinity, losesExports: true }));
    await app.menu('File', 'Export', 'PNG');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('The graphics card gave up');
    await expect(editor.button('Export…')).toBeDisabled();
  });
});
