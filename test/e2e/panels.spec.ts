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
    await app.menu('Add', 'Control', 'Slider');
    expect(await editor.item('toggle')).toMatchObject({ parent: 'panel', offset: [30, 130] });
    expect((await editor.item('panel')).size).toEqual([220, 198]);
    await editor.row('toggle').click();
    await editor.field('Parent').selectOption('page');
    expect(await editor.item('toggle')).toMatchObject({ parent: 'page', offset: [42, 142] });
  });

  test('controls are aligned, distributed, grouped into a panel and ungrouped', async ({ app, editor }) => {
    const button = (id: string, offset: number[]) => ({
      id,
      type: 'button',
      parent: 'page',
      offset,
      size: [80, 20],
    });
    await editor.openScene({
      controls: [
        { id: 'page', type: 'page' },
        button('a', [40, 30]),
        button('b', [70, 60]),
        button('c', [55, 130]),
      ],
    });
    const offsets = () =>
      Promise.all(['a', 'b', 'c'].map(async (id) => (await editor.item(id)).offset.join()));
    await editor.row('a').click();
    await editor.row('c').click({ modifiers: ['Shift'] });
    await app.menu('Arrange', 'Align', 'Y High');
    expect(await offsets()).toEqual(['40,30', '70,30', '55,30']);
    await editor.press('Mod+Z');
    await app.menu('Arrange', 'Align', 'X Low');
    await app.menu('Arrange', 'Distribute', 'Along Y');
    expect(await offsets()).toEqual(['40,30', '40,80', '40,130']);
    await editor.press('Mod+G');
    expect(await editor.item('panel')).toMatchObject({ offset: [28, 18], size: [104, 144] });
    expect(await offsets()).toEqual(['12,12', '12,62', '12,112']);
    await editor.hide('b');
    await editor.press('Mod+Shift+G');
    expect(await offsets()).toEqual(['40,30', '40,80', '40,130']);
    expect(await editor.item('b')).toMatchObject({ parent: 'page', visible: false });
  });

  test('a pasted control stays in its panel, shares its style, and brings that to another scene', async ({
    app,
    editor,
  }) => {
    const button = { id: 'go', type: 'button', parent: 'box', style: 'red' };
    const registry = [{ id: 'red', type: 'style', fill: '#aa0000' }];
    await editor.openScene({
      controls: [{ id: 'page', type: 'page' }, { id: 'box', type: 'panel', parent: 'page' }, button],
      registry,
    });
    await editor.row('go').click();
    await editor.press('Mod+X');
    await editor.press('Mod+V');
    await expect.poll(() => editor.item('go')).toEqual(button);
    await editor.press('Mod+C');
    await editor.press('Mod+V');
    await expect.poll(() => editor.item('go2')).toEqual({ ...button, id: 'go2' });
    expect(await editor.ids('registry')).toEqual(['red']);
    await app.menu('File', 'New Scene');
    await editor.button('Don’t Save').click();
    await expect(editor.page).toHaveTitle('Untitled – Widgetry');
    await editor.press('Mod+V');
    await expect
      .poll(editor.scene.bind(editor))
      .toMatchObject({ registry, controls: [{ style: 'red' }, {}] });
  });

  test('looking at another page is no edit, and a control pasted into an empty scene gets a page', async ({
    app,
    editor,
  }) => {
    await editor.openExample('Control panel');
    await editor.page.getByLabel('Search the scene').fill('back');
    await editor.row('back').click();
    await expect(editor.page.getByText('← Back to cutting')).toBeVisible();
    await expect(editor.page).not.toHaveTitle(/●/);
    await editor.press('Mod+C');
    await app.menu('File', 'New Scene');
    await expect(editor.page.getByText('← Back to cutting')).toBeHidden();
    await editor.press('Mod+V');
    await expect(editor.page.getByText('← Back to cutting')).toBeVisible();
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
    await expect(editor.button('Type into textField')).toHaveCount(1);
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
