import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from './harness';

const node = (id: string, position = [0, 0, 0], more = {}) => ({ id, type: 'node', position, ...more });

test.describe('editing', { tag: '@editor' }, () => {
  test('a widget is dragged from the palette to its place', async ({ editor }) => {
    await editor.openScene({});
    const [[x, y], box] = [await editor.pixelOf([2, 1, 0]), await editor.canvas.boundingBox()];
    await editor.tile('Polygon').dragTo(editor.canvas, { targetPosition: { x: x - box.x, y: y - box.y } });
    await editor.expectNear('polygon.pointChanged', [2, 1, 0]);
  });

  test('the inspector follows a drag while the button is down', async ({ editor }) => {
    await editor.openScene({ widgets: [node('a')] });
    await editor.row('a').click();
    await editor.mode('Preview');
    const shownX = async () => Number(await editor.field('Position X').inputValue());
    await editor.drag([0, 0, 0], [2, 0, 0], { meanwhile: () => expect.poll(shownX).toBeCloseTo(2, 1) });
  });

  test('the inspector scrubs, takes a decimal comma, refuses nonsense in place, and shows mixed values', async ({
    editor,
  }) => {
    await editor.openScene({ widgets: [node('a', [1, 2, 0]), node('b', [3, 2, 0])] });
    await editor.row('a').click();
    await editor.type('Radius', '0,25');
    await editor.type('Position Y', 'high');
    await expect(editor.page.getByRole('alert')).toHaveText('“high” is not a number.');
    await editor.press('Escape');
    await editor.type('Scale X', '0');
    await expect(editor.page.getByRole('alert')).toContainText('A scale cannot be zero');
    await editor.press('Escape');
    expect(await editor.item('a')).toEqual(node('a', [1, 2, 0], { radius: 0.25 }));

    await editor.row('b').click({ modifiers: ['Shift'] });
    await expect(editor.field('Position X')).toHaveAttribute('placeholder', 'Mixed');
    const [x, y] = await editor.middleOf(editor.field('Position Y').locator('..').locator('.field-grip'));
    await editor.drag([x, y], [x + 40, y]);
    expect([await editor.get('a.pointChanged'), await editor.get('b.pointChanged')]).toEqual([
      [1, 3, 0],
      [3, 3, 0],
    ]);
    await editor.press('Mod+Z');
    expect(await editor.get('b.pointChanged')).toEqual([3, 2, 0]);
  });

  test('typed angles stay as they were typed, also past a quarter turn about Y', async ({ editor }) => {
    await editor.openScene({ widgets: [node('a')] });
    await editor.row('a').click();
    await editor.type('Rotation Y', '120');
    await editor.type('Rotation Z', '10');
    for (const [axis, angle] of Object.entries({ X: '0°', Y: '120°', Z: '10°' }))
      await expect(editor.field(`Rotation ${axis}`)).toHaveValue(angle);
  });

  test('a value left without Enter is a step of its own, before the drag that follows', async ({
    editor,
  }) => {
    await editor.openScene({ widgets: [node('a'), node('b', [-3, -1, 0])] });
    await editor.row('a').click();
    await editor.field('Radius').fill('0.5');
    await editor.drag('b', [3, 1, 0], { meanwhile: () => editor.press('Escape') });
    await editor.field('Name').fill('c');
    await editor.drag('b', [3, 1, 0]);
    await expect(editor.page.getByRole('list', { name: 'Steps' }).getByRole('button')).toHaveText([
      'Opened',
      'Edit a: Radius',
      'Rename b',
      'Move c',
    ]);
  });

  test('boxes make way for a wire that would run behind them', async ({ editor }) => {
    await editor.openScene({ widgets: [node('a'), node('b'), node('c')] });
    await editor.openWiring();
    await editor.wire('a.pointChanged', 'c.position');
    const leftOf = async (id: string) => (await editor.port(`${id}.position`, 'target').boundingBox()).x;
    expect(await leftOf('b')).toBeGreaterThan(await leftOf('c'));
  });

  test('the outliner searches, renames, locks and reparents; shortcuts stay out of its fields', async ({
    editor,
  }) => {
    await editor.openScene({
      widgets: [{ id: 'rig', type: 'group', position: [1, 0, 0], scale: [2, 2, 2] }, node('knob', [3, 2, 0])],
      actions: [{ id: 'out', type: 'output' }],
      connections: [{ from: 'knob.pointChanged', to: 'out.value' }],
    });
    await editor.row('knob').dblclick();
    await editor.page.keyboard.type('<b>handle</b>');
    await editor.press('Enter');
    await editor.button('Undo').click();
    await expect(editor.selection()).toHaveText(['knob']);
    await editor.button('Redo').click();
    await expect(editor.selection()).toHaveText(['<b>handle</b>']);
    await editor.row('<b>handle</b>').dragTo(editor.row('rig'));
    expect(await editor.item('<b>handle</b>')).toMatchObject({
      parent: 'rig',
      position: [1, 1, 0],
      scale: [0.5, 0.5, 0.5],
    });
    expect((await editor.scene()).connections[0].from).toBe('<b>handle</b>.pointChanged');
    await editor.page.getByLabel('Search the scene').pressSequentially('handl');
    await expect(editor.page.getByRole('treeitem')).toHaveText(['rig', '<b>handle</b>']);
    await editor.page.getByRole('tree').press('ArrowUp');
    await editor.press('l');
    await editor.drag([3, 2, 0], [0, 0, 0]);
    expect(await editor.get('<b>handle</b>.pointChanged')).toEqual([3, 2, 0]);
  });

  test('an outliner of 10,000 rows holds only those in sight', async ({ editor }) => {
    await editor.openScene({
      widgets: Array.from({ length: 10_000 }, (_, i) =>
        node(`n${i}`, [(i % 100) / 2, Math.floor(i / 100) / 2, 0]),
      ),
    });
    await editor.page.getByRole('tree').press('End');
    await expect(editor.selection()).toHaveText(['n9999']);
    expect(await editor.page.getByRole('treeitem').count()).toBeLessThan(40);
  });

  test('wiring: only fitting ports connect, wires show their values and have a priority, and the log filters', async ({
    editor,
  }) => {
    await editor.openScene({
      widgets: [node('knob')],
      actions: [
        { id: 'clip', type: 'clipPlane' },
        { id: 'parts', type: 'split' },
      ],
    });
    await editor.openWiring();
    await editor.wire('knob.pointChanged', 'clip.plane');
    await expect(editor.page.getByRole('status')).toHaveText(
      'knob.pointChanged carries a point or vector, but clip.plane takes a plane.',
    );
    await editor.wire('knob.pointChanged', 'parts.vector');
    await editor.page.locator('.wiring-box').getByText('knob').click();
    await expect(editor.selection()).toHaveText(['knob']);
    await editor.type('Position X', '2');
    const value = editor.page.locator('.wire-value');
    await expect(value).toHaveText('2, 0, 0');

    await editor.button('Tidy the Wiring').click();
    await value.click();
    await editor.page.getByLabel('Priority').fill('4');
    await editor.press('Enter');
    expect((await editor.scene()).connections).toEqual([
      { from: 'knob.pointChanged', to: 'parts.vector', priority: 4 },
    ]);

    await editor.tab('Signals');
    const log = editor.page.getByRole('list', { name: /^Signals/ }).getByRole('listitem');
    await editor.type('Position Y', '1');
    await expect(log).toHaveText([/parts\.yChanged1/, /knob\.pointChanged2, 1, 0/]);
    await editor.button('Pause the log').click();
    await editor.type('Position Y', '5');
    await editor.page.getByLabel('Filter signals').fill('knob');
    await expect(log).toHaveText([/2, 1, 0/]);
  });

  test('a range slider is built from parts with the mouse alone, placed twice, and drives a crop box', async ({
    app,
    editor,
  }) => {
    test.slow();
    await editor.openScene({});
    const dropAt = async (tile, point: number[]) => {
      const [[x, y], box] = [await editor.pixelOf(point), await editor.canvas.boundingBox()];
      await tile.dragTo(editor.canvas, { targetPosition: { x: x - box.x, y: y - box.y } });
    };
    await dropAt(editor.tile('Edge'), [0, 0, 0]);
    await editor.field('Ends').selectOption('none');
    for (const x of [-1, 1]) {
      await dropAt(editor.tile('Node'), [x, 0, 0]);
      await editor.field('Constraint').selectOption('widget');
      await editor.field('Widget').selectOption('edge');
    }
    await dropAt(editor.tile('Node'), [0, 0, 0]);
    await app.menu('Add', 'Action', 'Distance');
    await editor.openWiring();
    await editor.wire('node.pointChanged', 'distance.start');
    await editor.wire('node2.pointChanged', 'distance.end');
    await editor.wire('distance.midpointChanged', 'node3.position');

    await editor.row('edge').click();
    await editor.row('node3').click({ modifiers: ['Shift'] });
    await app.menu('Arrange', 'Make Component');
    for (const id of ['node', 'node2'])
      await editor.page.getByRole('checkbox', { name: `${id}.fractionChanged`, exact: true }).click();
    await editor.page.getByRole('radio', { name: /Properties/ }).click();
    await editor.page.getByRole('checkbox', { name: 'node3.color' }).click();
    await editor.button('Make Component').click();
    await dropAt(editor.tile('component', 'Components'), [0, -1.5, 0]);
    await expect(editor.field('Node3 color')).toHaveValue('#ffb454');
    await app.menu('Add', 'Action', 'Crop box');
    await editor.button('Tidy the Wiring').click();
    await editor.wire('component.nodeFractionChanged', 'cropBox.xLow');
    await editor.wire('component.node2FractionChanged', 'cropBox.xHigh');
    await editor.wire('component2.node2FractionChanged', 'cropBox.yHigh');

    await editor.mode('Preview');
    await editor.drag([-1, 0, 0], [-0.5, 0.7, 0]);
    await editor.drag([1, -1.5, 0], [0.2, -1.5, 0]);
    const [inputs, middle] = await editor.page.evaluate(() => [
      widgetry.stage.item('cropBox').inputs,
      widgetry.stage.item('component').pieces.items.get('node3').position.x,
    ]);
    expect({ ...inputs, middle }).toEqual({
      xLow: expect.closeTo(0.25, 1),
      xHigh: expect.closeTo(1, 1),
      yHigh: expect.closeTo(0.6, 1),
      middle: expect.closeTo(0.25, 1),
    });
  });

  test('a component is detached, edited and updated, then exported and imported', async ({ app, editor }) => {
    await editor.openScene(JSON.parse(readFileSync('assets/examples/range-sliders.widgets.json', 'utf8')));
    await editor.row('across').click();
    await editor.button('Detach to Edit').click();
    await editor.row('across/low').click();
    await editor.type('Radius', '0.4');
    await editor.row('across').click();
    await editor.button('Update Component…').click();
    await editor.button('Update Component').click();
    expect(
      await editor.page.evaluate(() => widgetry.stage.item('upward').pieces.items.get('low').props),
    ).toMatchObject({ radius: 0.4, color: '#6cc79a' });
    expect((await editor.scene()).connections).toHaveLength(4);

    const path = await app.saved(() => app.menu('Arrange', 'Export Component'), 'range.widgets.json');
    await app.menu('File', 'New Scene');
    await editor.button('Don’t Save').click();
    await expect(editor.tile('range', 'Components')).toBeHidden();
    await app.choose(path, () => app.menu('File', 'Import Components'));
    await editor.tile('range', 'Components').click();
    expect(await editor.get('range.lowChanged')).toBe(0);
  });

  test('a detached component survives renaming before it is updated, and a cut reference is announced', async ({
    app,
    editor,
  }) => {
    const widgets = [{ id: 's', type: 'slider' }, node('ball')];
    const definition = {
      ...{ id: 'pair', widgets, actions: [{ id: 'set', type: 'setProperty', target: 'ball' }] },
      ...{
        connections: [{ from: 's.valueChanged', to: 'set.value' }],
        slots: [{ name: 'size', inner: 's.value' }],
      },
    };
    await editor.openScene({ components: [definition], widgets: [{ id: 'one', type: 'component:pair' }] });
    await editor.row('one').click();
    await editor.button('Detach to Edit').click();
    await editor.row('one/ball').click();
    await editor.type('Name', 'globe');
    await app.menu('Arrange', 'Make Component');
    await expect(editor.page.getByRole('dialog')).toContainText('one/set.target');
    await editor.button('Cancel').click();
    await editor.row('one').click();
    await editor.type('Name', 'left');
    await editor.button('Update Component…').click();
    await editor.button('Update Component').click();
    expect(await editor.scene()).toMatchObject({
      components: [JSON.parse(JSON.stringify(definition).replaceAll('"ball', '"globe'))],
      actions: [],
      widgets: [{ id: 'left', type: 'component:pair' }],
    });
  });

  test('the command palette runs a command; a dropped scene opens; theme, panels and recent files are remembered', async ({
    app,
    editor,
  }) => {
    await app.drop([app.writeFile('dropped.widgets.json', { format: 'widgetry.scene', version: 1 })]);
    await expect(editor.page).toHaveTitle('dropped – Widgetry');
    await editor.press('Mod+K');
    await editor.page.keyboard.type('theme light');
    await editor.press('Enter');
    await editor.press('Mod+J');
    await expect(editor.page.getByRole('tab', { name: 'Wiring' })).toBeHidden();
    await app.restart();
    await editor.started();
    await expect(editor.page.locator('html')).toHaveAttribute('data-theme', 'light');
    await expect(editor.page.getByRole('tab', { name: 'Wiring' })).toBeHidden();
    await editor.button('Welcome').click();
    await expect(editor.page.getByRole('group', { name: 'Examples' }).locator('img')).toHaveCount(
      readdirSync('assets/examples').filter((name) => name.endsWith('.json')).length,
    );
    await editor.button('dropped.widgets.json').click();
    await expect(editor.page).toHaveTitle('dropped – Widgetry');
  });
});
