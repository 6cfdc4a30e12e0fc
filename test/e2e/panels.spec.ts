import { readFileSync } from 'node:fs';
import { expect, test } from './harness';
import { changedPixels, isOrange, pictureOf } from './harness/pictures';

test.describe('panels', { tag: '@panels' }, () => {
  test('the example works through real, accessible controls', async ({ editor }) => {
    const { page } = editor;
    await editor.openExample('Control panel');
    await editor.mode('Preview');
    const [camera, slider, readout] = [
      (await editor.scene()).camera,
      page.getByRole('slider', { name: 'Depth' }),
      page.getByText(/^Probed value/),
    ];
    const { x, y, width, height } = await slider.boundingBox();
    await editor.drag([x + width / 2, y + height / 2], [x + 7 + (width - 14) / 4, y + 200]);
    expect(await editor.get('cutter.depthChanged')).toBeCloseTo(-1, 1);
    await slider.press('End');
    await expect(page.getByText('Depth 2')).toBeVisible();
    await editor.drag([2.1, 0, 2], [2.1, 0, 1], { key: 'Shift' });
    await expect.poll(async () => Number(await slider.inputValue())).toBeCloseTo(1, 1);
    expect((await editor.scene()).camera).toEqual(camera);

    const probed = await readout.textContent();
    await editor.drag([1.7, 1.5, 1.1], [0.8, 0.8, 0.7]);
    await expect(readout).not.toHaveText(probed);
    const withHandles = await editor.picture();
    await page.getByRole('switch', { name: 'Show handles' }).click();
    expect(changedPixels(withHandles, await editor.picture())).toBeGreaterThan(3000);

    await editor.button('Choose a look →').click();
    await expect(slider).toBeHidden();
    await editor.button('Core in gel').click();
    expect((await editor.picture()).count(isOrange)).toBe(0);
    await editor.press('2');
    expect((await editor.get('transfer.functionChanged')).layers).toMatchObject([{ name: 'Lattice' }]);
  });

  test('in Design mode, controls are placed, moved with guides and resized', async ({ app, editor }) => {
    await editor.openScene({});
    await app.menu('Add', 'Control', 'Panel');
    await app.menu('Add', 'Control', 'Button');
    expect(await editor.item('button')).toMatchObject({ parent: 'panel', offset: [12, 12] });
    const { x, y } = await editor.canvas.boundingBox();
    const [left, top] = [x + 24, y + 24];
    const meanwhile = () => expect(editor.page.locator('.marks .guides')).toHaveAttribute('d', /^M122\.0 0/);
    await editor.drag([left + 40, top + 14], [left + 93, top + 54], { meanwhile });
    expect((await editor.item('button')).offset).toEqual([62, 52]);
    await editor.drag([left + 146, top + 68], [left + 176, top + 100]);
    expect((await editor.item('button')).size).toEqual([126, 60]);
    await editor.press('Mod+Z');
    expect((await editor.item('button')).size).toBeUndefined();
    await editor.press('Shift+ArrowLeft');
    await editor.field('Units').selectOption('normalized');
    expect(await editor.item('button')).toMatchObject({ offset: [0.2364, 0.325], size: [0.4364, 0.175] });

    await editor.tile('Toggle', 'Controls').dragTo(editor.canvas, { targetPosition: { x: 42, y: 142 } });
    await app.menu('Add', 'Control', 'Panel slider');
    expect(await editor.item('toggle')).toMatchObject({ parent: 'panel', offset: [30, 130] });
    expect((await editor.item('panel')).size).toEqual([220, 198]);
    await editor.row('toggle').click();
    await editor.field('Parent').selectOption('page');
    expect(await editor.item('toggle')).toMatchObject({ parent: 'page', offset: [42, 142] });
  });

  test('a choice, a text field and an image work, text stays text, and a picture includes the panels', async ({
    editor,
  }) => {
    const on = (type: string, y: number, more = {}) => ({
      id: type,
      type,
      parent: 'page',
      offset: [10, y],
      ...more,
    });
    const source = `data:image/png;base64,${readFileSync('assets/icons/icon.png', 'base64')}`;
    await editor.openScene({
      controls: [
        { id: 'page', type: 'page', style: 'red' },
        on('choice', 10),
        on('textField', 50),
        on('label', 90, { text: '' }),
        on('button', 130),
        on('image', 170, { source, text: 'Logo' }),
      ],
      registry: [{ id: 'red', type: 'style', fill: '#aa0000', hoverFill: '#00aa00' }],
      connections: [{ from: 'textField.submitted', to: 'label.text' }],
    });
    await editor.mode('Preview');
    await editor.page.getByRole('radio', { name: 'Two' }).click();
    await editor.press('ArrowRight');
    expect(await editor.get('choice.valueChanged')).toBe('Three');
    await editor.page.getByRole('textbox', { name: 'Text' }).click();
    await editor.page.keyboard.type('<i>go</i>\n');
    await expect(editor.page.locator('[data-id=label]')).toHaveText('<i>go</i>');

    await expect(editor.page.getByRole('img', { name: 'Logo' })).toBeVisible();
    const button = editor.page.locator('[data-id=button] button');
    await button.hover();
    await expect(button).toHaveCSS('background-color', 'rgb(0, 170, 0)');

    const png = pictureOf(
      readFileSync(
        await editor.exportAs('PNG', 'view.png', () =>
          editor.page.getByRole('checkbox', { name: 'Transparent' }).click(),
        ),
      ),
    );
    expect([png.at(18, 144), png.at(400, 144)[3], png.at(58, 218)[3]]).toEqual([[170, 0, 0, 255], 0, 255]);
  });
});
