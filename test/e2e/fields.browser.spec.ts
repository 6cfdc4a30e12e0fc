import { expect, test } from './harness';

const node = (id: string, position = [0, 0, 0], more = {}) => ({ id, type: 'node', position, ...more });
const alongX = [{ input: 'left', behavior: 'move', constraint: { type: 'axis', min: 0, max: 1 } }];

/** Types into a field and those that Tab reaches after it. */
async function typeAcross(editor, name: string, ...texts: string[]) {
  await editor.field(name).click();
  await editor.press('Mod+A');
  for (const [i, text] of texts.entries()) {
    if (i > 0) await editor.press('Tab');
    await editor.page.keyboard.type(text);
  }
}

test(
  'values of several parts are committed whole, take arithmetic, and show all their digits',
  { tag: '@editor' },
  async ({ editor }) => {
    const { page } = editor;
    await editor.openScene({ widgets: [node('a', [1, 2, 0], { bindings: alongX }), node('b', [3, 2, 0])] });
    const constraint = async () => (await editor.item('a')).bindings[0].constraint;
    await editor.row('a').click();
    await typeAcross(editor, 'Direction X', '0', '1', '0');
    await editor.press('Enter');
    expect((await constraint()).direction).toEqual([0, 1, 0]);
    await expect(editor.field('Name')).toBeInViewport();
    await editor.press('Mod+Z');
    await expect(editor.field('Direction X')).toHaveValue('1');
    await expect(editor.field('Direction Y')).toHaveValue('0');

    // A refused whole keeps what was typed, so that it can be mended.
    await typeAcross(editor, 'Direction X', '0', '0', '0');
    await editor.press('Tab');
    await expect(page.getByRole('alert')).toContainText('cannot be zero');
    await editor.press('Backspace');
    await page.keyboard.type('10/4');
    await editor.press('Tab');
    expect((await constraint()).direction).toEqual([0, 0, 2.5]);

    await editor.type('Min', '5');
    await expect(page.getByRole('alert')).toHaveText('Min (5) cannot be above Max (1).');
    await editor.type('Max', '+=9');
    expect(await constraint()).toMatchObject({ min: 5, max: 10 });
    await typeAcross(editor, 'Direction Z', '0');
    await editor.row('b').click({ modifiers: ['Shift'] });
    await expect(page.getByText('Direction was not changed to “0, 0, 0”.')).toBeVisible();

    await typeAcross(editor, 'Position X', '*=2', '-=0,5');
    await editor.press('Mod+Enter');
    await expect(page.getByRole('radio', { name: 'Preview' })).toBeChecked();
    expect([(await editor.item('a')).position, (await editor.item('b')).position]).toEqual([
      [2, 1.5, 0],
      [6, 1.5, 0],
    ]);
    // A radio button would otherwise take Enter for itself.
    await page.getByRole('radio', { name: 'Preview' }).press('ControlOrMeta+Enter');
    await expect(page.getByRole('radio', { name: 'Design' })).toBeChecked();

    await editor.row('a').click();
    for (const parts of [
      ['-123.456', '-123.456', '-123.456'],
      ['-1234567.125', '4500000.75', '0.000012'],
    ]) {
      await typeAcross(editor, 'Position X', ...parts);
      await editor.press('Enter');
      await expect(editor.field('Position X')).toHaveValue(parts[0]);
      const cutOff = await page
        .getByRole('spinbutton')
        .evaluateAll((inputs) =>
          inputs
            .filter(
              (input) =>
                input.scrollWidth > input.clientWidth || input.getBoundingClientRect().right > innerWidth,
            )
            .map((input) => input.ariaLabel),
        );
      expect(cutOff).toEqual([]);
    }
  },
);

test(
  'things are copied, selected and put in order with the mouse and the keyboard',
  { tag: '@editor' },
  async ({ editor }) => {
    const { page } = editor;
    await editor.openScene({
      widgets: [node('a', [-3, 0, 0]), node('b', [3, 0, 0])],
      actions: [{ id: 'sum', type: 'formula' }],
      controls: [
        { id: 'page', type: 'page' },
        { id: 'size', type: 'choice', parent: 'page', options: ['S', 'M', 'L'] },
      ],
    });
    await editor.hover('a');
    await expect(page.locator('.hints')).toContainText('Alt+Drag Duplicate');
    await editor.drag('a', [-3, 2, 0], { key: 'Alt', meanwhile: () => editor.press('Escape') });
    await editor.drag('a', [0, -2, 0], { key: 'Alt' });
    await editor.expectNear('a2.pointChanged', [0, -2, 0]);
    expect(await page.evaluate(() => widgetry.history.steps.map(({ label }) => label))).toEqual([
      'Duplicate a',
    ]);
    await editor.click('b', { key: 'ControlOrMeta' });
    await editor.click([-1, 2, 0], { key: 'ControlOrMeta' });
    await expect(editor.selection()).toHaveText(['b', 'a2']);

    await editor.row('a2').click();
    await editor.row('a2').dragTo(editor.row('a'), { targetPosition: { x: 60, y: 2 } });
    expect(await editor.ids()).toEqual(['a2', 'a', 'b']);
    await editor.press('Alt+ArrowDown');
    await expect(page.getByRole('treeitem')).toContainText(['a', 'a2', 'b']);
    expect(await editor.ids()).toEqual(['a', 'a2', 'b']);

    await editor.row('size').click();
    await editor
      .button('Reorder options 3')
      .dragTo(editor.field('Options 1'), { targetPosition: { x: 10, y: 2 } });
    expect((await editor.item('size')).options).toEqual(['L', 'S', 'M']);
    await editor.button('Reorder options 1').focus();
    for (let i = 0; i < 2; i++) await editor.press('ArrowDown');
    expect((await editor.item('size')).options).toEqual(['S', 'M', 'L']);

    // A press on a widget changes the selection, and so takes the formula's field away.
    await editor.row('sum').click();
    await editor.field('Formula of sum').fill('left + right');
    await editor.click('b');
    expect(await page.evaluate(() => Object.keys(widgetry.stage.item('sum').slots))).toEqual([
      'left',
      'right',
    ]);
  },
);

test(
  'a list fills a vector, limits start apart, an event sends a plane, and a property that states hold says so',
  { tag: '@editor' },
  async ({ editor }) => {
    const { page } = editor;
    const states = [{ name: 'off', values: { 'bulb.color': '#333333' } }];
    const lamp = {
      id: 'lamp',
      widgets: [node('bulb')],
      actions: [{ id: 'power', type: 'states', states }],
      properties: [{ name: 'tint', inner: 'bulb.color' }],
    };
    const bindings = [{ input: 'left', behavior: 'rotate', constraint: { type: 'axis' } }];
    await editor.openScene({
      widgets: [node('arm', [0, 0, 0], { bindings }), { id: 'desk', type: 'component:lamp' }],
      actions: [{ id: 'clip', type: 'clipPlane' }],
      components: [lamp],
    });
    await editor.row('arm').click();
    await editor.type('Position Y', '1, 2.5, -3');
    await editor.button('Set min').click();
    await editor.button('Set max').click();
    await expect(editor.field('Min')).toHaveValue('-90°');
    expect(await editor.item('arm')).toMatchObject({
      position: [1, 2.5, -3],
      bindings: [{ constraint: { min: -90, max: 90 } }],
    });

    await editor.button('Add wire').click();
    for (const name of ['clicked', 'clip', 'clip.plane…'])
      await page.getByRole('menuitem', { name, exact: true }).click();
    await page.getByLabel('Point X').fill('2');
    await page.getByLabel('Normal X').fill('0 3 4');
    await editor.button('Add Wire').click();
    expect((await editor.scene()).connections).toEqual([
      { from: 'arm.clicked', to: 'clip.plane', value: { point: [2, 0, 0], normal: [0, 0.6, 0.8] } },
    ]);

    await editor.row('desk').click();
    await expect(editor.field('Tint')).toBeInViewport();
    await editor.type('Tint', '#ffff00');
    await expect(page.getByRole('alert')).toContainText('The states of “power” set this.');
    expect(await editor.item('desk')).not.toHaveProperty('overrides');
  },
);
