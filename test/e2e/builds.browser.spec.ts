import { expect, test } from './harness';
import { changedPixels } from './harness/pictures';

const distance = (a: number[], b: number[]) => Math.hypot(...a.map((x, i) => x - b[i]));
const sum = (parts: number[]) => parts.reduce((a, b) => a + b);

test.describe('built from an empty scene, and working in the HTML export', { tag: '@builds' }, () => {
  test('a knob that brightens under the pointer and turns red above a threshold', async ({ builder }) => {
    await builder.add('Dial', 'Ready-made');
    await builder.openWiring();
    await builder.connectToNew('dial.angleChanged', 'Formula');
    await builder.typeFormula('formula', "x > 120 ? '#ff3030' : hot '#ffffff'");
    const box = builder.box('formula');
    await expect(box.locator('mark')).toHaveText("'");
    await expect(box).toContainText('Column 27');
    await builder.typeFormula('formula', "x > 120 ? '#ff3030' : hot ? '#ffffff' : '#707070'");
    await expect(box).toContainText('Waits for hot');
    await builder.connect('dial.hoveredChanged', 'formula.hot');
    await expect(box).toContainText('= #707070');
    await builder.connect('formula.valueChanged', 'dial.color');
    expect(await builder.item('dial')).toMatchObject({ color: '#707070' });

    const page = await builder.finishWithin(8);
    const atRest = await page.colorAt([0.8, 0, 0]);
    await page.hover([0.8, 0, 0]);
    await expect.poll(() => page.get('formula.valueChanged')).toBe('#ffffff');
    expect(sum(await page.colorAt([0.8, 0, 0]))).toBeGreaterThan(sum(atRest) + 150);
    await page.drag([0.8, 0, 0], [-0.7, 0.4, 0]);
    await page.hover([3, 2, 0]);
    const [red, green] = await page.colorAt([-0.7, 0.4, 0]);
    expect(red).toBeGreaterThan(1.5 * green);
  });

  test('a hotspot that flies the camera to a saved view', async ({ app, builder }) => {
    await builder.add('Node', 'Basic', [1, 0.5, 0]);
    await builder.press('f');
    await builder.press('3');
    await app.menu('View', 'Save Camera View');
    const { position, target } = await builder.item('savedView');
    await builder.canvas.focus();
    await builder.press('1');
    await builder.openWiring();
    await builder.connect('node.clicked', 'savedView.fly');

    const page = await builder.finishWithin(5);
    expect(distance((await page.camera()).position, position)).toBeGreaterThan(0.1);
    await page.click('node');
    await expect.poll(() => page.camera()).toMatchObject({ position, target });
  });

  test('a box whose faces size another widget, with its three dimensions shown in mm', async ({
    builder,
  }) => {
    await builder.add('Solid box', 'Solids', [0, 0, 0]);
    await builder.add('Box', 'Ready-made', [0, 0, 0]);
    await builder.field('Show size').click();
    await builder.type('Unit', 'mm');
    await builder.type('Unit scale', '100');
    await builder.openWiring();
    await builder.connect('box.boxChanged', 'solidBox.box');
    expect(await builder.item('solidBox')).toMatchObject({ size: [2, 2, 2] });

    const page = await builder.finishWithin(10);
    const [x, y, z] = await page.get('box.pointChanged');
    await page.drag([x + 1, y, z], [x + 2, y, z]);
    await page.expectNear('solidBox.sizeChanged', [3, 2, 2]);
    await page.expectNear('solidBox.pointChanged', [x + 0.5, y, z]);
    const texts = await page.page.evaluate(() => {
      const box = widgetry.stage.item('box');
      return box.kind.parts(box).map(({ text }) => text);
    });
    expect(texts).toEqual([expect.stringMatching(/^(29\d|30\d)(\.\d+)? mm$/), '200 mm', '200 mm']);
  });

  test('a Bézier curve with tangent handles, and a bead that slides along it', async ({ builder }) => {
    await builder.add('Curve');
    await builder.add('Node');
    await builder.field('Constraint').selectOption('widget');
    await builder.field('Widget').selectOption('curve');

    const page = await builder.finishWithin(4);
    const offCurve = async () => {
      const bead = await page.get('node.pointChanged');
      return Math.min(...(await page.get('curve.pathChanged')).map((point) => distance(point, bead)));
    };
    const path = await page.get('curve.pathChanged');
    await page.drag('node', path[Math.round(0.3 * (path.length - 1))]);
    expect(await page.get('node.fractionChanged')).toBeCloseTo(0.3, 1);
    const before = await page.get('node.pointChanged');
    const handle = await page.page.evaluate(() => {
      const curve = widgetry.stage.widget('curve');
      return curve.toWorld(curve.kind.parts(curve).find(({ name }) => name === 'tangent').center).toArray();
    });
    await page.drag(handle, [handle[0], handle[1] + 1.5, handle[2]]);
    expect(distance(await page.get('node.pointChanged'), before)).toBeGreaterThan(0.1);
    expect(await offCurve()).toBeLessThan(0.1);
  });

  test('a two-bone arm that reaches for a goal', async ({ builder }) => {
    for (const at of [
      [-2, 0, 0],
      [-0.5, 1, 0],
      [1, 0, 0],
    ])
      await builder.add('Node', 'Basic', at);
    const joints = ['node', 'node2', 'node3'];
    const bones = async (where) => {
      const [root, middle, end] = await Promise.all(joints.map((id) => where.get(`${id}.pointChanged`)));
      return [distance(root, middle), distance(middle, end)];
    };
    const built = await bones(builder);
    await builder.add('Two-bone reach', 'Rigs', [1, -1, 0]);
    for (const [i, joint] of ['Root', 'Middle', 'End'].entries())
      await builder.field(`${joint} joint`).selectOption(joints[i]);

    const page = await builder.finishWithin(10);
    const start = await page.get('reach.pointChanged');
    await page.drag('reach', [-0.5, -1.5, 0]);
    const goal = await page.get('reach.pointChanged');
    expect(distance(goal, start)).toBeGreaterThan(1);
    await page.expectNear('node3.pointChanged', goal, 5);
    expect(await bones(page)).toEqual(built.map((length) => expect.closeTo(length, 5)));
  });

  test("a move gizmo of one's own as a component: used twice, then changed once for both", async ({
    app,
    builder,
  }) => {
    await builder.add('Solid arrow', 'Solids');
    await builder.press('Mod+G');
    await builder.row('solidArrow').click();
    await builder.field('Acts on').first().selectOption('group');
    await builder.field('Constraint').first().selectOption('axis');
    await builder.type('Colour', '#f0564a');
    for (const [axis, color] of [
      ['Y', '#6cc75a'],
      ['Z', '#4f9cf5'],
    ]) {
      await builder.canvas.focus();
      await builder.press('Mod+Shift+D');
      await builder.field('Axis').selectOption(axis.toLowerCase());
      await builder.button(`Direction along ${axis}`).click();
      await builder.type('Colour', color);
    }
    await builder.row('group').click();
    await app.menu('Arrange', 'Make Component');
    await builder.page.getByLabel('Component name').fill('mover');
    await builder.press('Enter');
    await builder.add('mover', 'Components', [-3, 0, 0]);
    const second = await builder.get('mover.pointChanged');

    await builder.canvas.focus();
    await builder.press('Escape');
    const before = await builder.picture();
    await builder.page.mouse.dblclick(...(await builder.pixelOf([0.8, 0, 0])));
    await expect(builder.selection()).toHaveText(['group/solidArrow']);
    await builder.type('Length', '2');
    await builder.button('Done').click();
    await builder.canvas.focus();
    await builder.press('Escape');
    expect(changedPixels(before, await builder.picture())).toBeGreaterThan(200);

    const page = await builder.finishWithin(20);
    expect([await page.get('group.pointChanged'), await page.get('mover.pointChanged')]).toEqual([
      [0, 0, 0],
      second,
    ]);
    const [x, y, z] = second;
    await page.drag([x + 1.75, y, z], [x + 0.75, y, z]);
    await page.expectNear('mover.pointChanged', [x - 1, y, z]);
    await page.drag([0, 0.9, 0], [0, 1.9, 0]);
    await page.expectNear('group.pointChanged', [0, 1, 0]);
    await page.expectNear('mover.pointChanged', [x - 1, y, z]);
  });
});

test(
  'an event is given a value and a duration, and states are captured and shown',
  { tag: '@editor' },
  async ({ app, builder }) => {
    const { page } = builder;
    await builder.openScene({
      widgets: [
        { id: 'open', type: 'node', position: [-3, 0, 0] },
        { id: 'hinge', type: 'dial' },
      ],
    });
    await builder.openWiring();
    await builder.connect('open.clicked', 'hinge.angle', { Value: '90', Duration: '0.2' });
    const label = page.locator('[data-wire="open.clicked hinge.angle"]');
    await expect(label).toHaveText('= 90 in 0.2 s');
    await label.click();
    await page.getByRole('group', { name: 'Wire', exact: true }).getByLabel('Easing').selectOption('spring');
    expect((await builder.scene()).connections).toEqual([
      { from: 'open.clicked', to: 'hinge.angle', value: 90, duration: 0.2, easing: 'spring' },
    ]);
    await builder.mode('Preview');
    await builder.click('open');
    await expect.poll(() => builder.get('hinge.angleChanged')).toBe(90);
    await builder.mode('Design');

    await app.menu('Add', 'Logic', 'States');
    await builder.button('Tidy the Wiring').click();
    const states = builder.box('states');
    await states.getByRole('button', { name: 'Capture', exact: true }).click();
    await builder.drag('open', [-3, 1, 0]);
    await states.getByRole('button', { name: 'Capture', exact: true }).click();
    await states.getByRole('button', { name: 'State 1', exact: true }).click();
    await builder.expectNear('open.pointChanged', [-3, 0, 0], 6);
    await states.getByRole('button', { name: 'State 2', exact: true }).click();
    await builder.expectNear('open.pointChanged', [-3, 1, 0]);
  },
);
