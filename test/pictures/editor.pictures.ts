import { expect, test } from '../e2e/harness';
import { numberParts, photograph, pullDockTo, restPointer } from './photograph';

test('editor.png', async ({ builder }) => {
  const region = (name: string) => builder.page.getByRole('region', { name, exact: true });
  await builder.openExample('Clipped orb');
  await builder.row('cutter').click();
  await builder.tab('Wiring');
  await restPointer(builder);
  await numberParts([
    ...[region('Palette'), region('Outliner'), builder.canvas, region('Inspector')],
    builder.page.locator('.wiring'),
  ]);
  await photograph(builder, 'editor');
});

test('binding.png', async ({ builder }) => {
  await builder.add('Node');
  await builder.field('Constraint').selectOption('axis');
  await builder.page.getByRole('group', { name: 'Wires' }).scrollIntoViewIfNeeded();
  await restPointer(builder);
  await photograph(builder, 'binding');
});

test('formula.png', async ({ builder }) => {
  await builder.add('Dial', 'Ready-made');
  await builder.openWiring();
  await builder.connectToNew('dial.angleChanged', 'Formula');
  await builder.typeFormula('formula', "x > 120 ? '#ff3030' : hot ? '#ffffff' : '#707070'");
  await builder.connect('dial.hoveredChanged', 'formula.hot');
  await builder.connect('formula.valueChanged', 'dial.color');
  await builder.button('Tidy the Wiring').click();
  await restPointer(builder);
  await photograph(builder, 'formula', builder.page.locator('.wiring'));
});

test('wiring.png', async ({ builder }) => {
  await builder.add('Node', 'Basic', [-2, 0, 0]);
  await builder.add('Dial', 'Ready-made', [1, 0, 0]);
  await builder.openWiring();
  await builder.connect('node.clicked', 'dial.angle', { Value: '90', Duration: '0.5' });
  await builder.button('Tidy the Wiring').click();
  await restPointer(builder);
  await photograph(builder, 'wiring', builder.page.locator('.wiring'));
});

test('wiring-groups.png', async ({ builder }) => {
  const { page } = builder;
  await builder.openExample('Warning knob');
  await builder.tab('Wiring');
  await builder.press('Shift+M');
  await builder.button('Tidy the Wiring').click();
  await builder.settle();
  const [first, ...others] = await builder.ids('actions');
  await builder.box(first).locator('header strong').click();
  for (const id of others)
    await builder
      .box(id)
      .locator('header strong')
      .click({ modifiers: ['Shift'] });
  await builder.press('g');
  await page.getByRole('textbox').and(page.locator(':focus')).fill('Formulas');
  await builder.press('Enter');
  await builder.button('Tidy the Wiring').click();
  await restPointer(builder);
  await photograph(builder, 'wiring-groups', page.locator('.wiring'));
});

test('states.png', async ({ app, builder }) => {
  await builder.add('Solid box', 'Solids', [-2, 0, 0]);
  await builder.tab('Wiring');
  await pullDockTo(builder, 400);
  await app.menu('Add', 'Logic', 'States');
  const capture = builder.box('states').getByRole('button', { name: 'Capture', exact: true });
  await capture.click();
  await builder.drag('solidBox', [2, 1, 0]);
  await builder.type('Colour', '#f0564a');
  await capture.click();
  await builder.connect('solidBox.clicked', 'states.next');
  await builder.row('states').click();
  await builder.button('Tidy the Wiring').click();
  await restPointer(builder);
  await photograph(builder, 'states');
  await builder.mode('Preview');
  await builder.click('solidBox');
  await expect.poll(() => builder.get('states.indexChanged')).toBe(1);
});

test('component.png', async ({ app, builder }) => {
  await builder.add('Slider', 'Ready-made');
  await app.menu('Arrange', 'Make Component');
  const dialog = builder.page.getByRole('dialog');
  await dialog.getByLabel('Component name').fill('volumeKnob');
  await dialog.getByLabel('slider.valueChanged', { exact: true }).click();
  await dialog.getByLabel('Name for slider.valueChanged').fill('levelChanged');
  await restPointer(builder);
  await photograph(builder, 'component', dialog);
});

test('panels.png', async ({ builder }) => {
  await builder.openExample('Control panel');
  await builder.mode('Preview');
  await restPointer(builder);
  await photograph(builder, 'panels', builder.canvas);
});

test('hinge.png', async ({ builder }) => {
  await builder.openExample('Cabinet');
  await builder.row('door').click();
  await builder.page.getByRole('radio', { name: 'Hinge' }).scrollIntoViewIfNeeded();
  await restPointer(builder);
  await photograph(builder, 'hinge');
});

test('widgets.png', async ({ builder }) => {
  const rows = [
    ['node', 'edge', 'frame', 'curve', 'slider', 'dial'],
    ['box', 'ruler', 'protractor', 'gizmo', 'sphereRegion', 'solidCylinder'],
  ];
  const widgets = rows.flatMap((types, row) =>
    types.flatMap((type, column) => {
      const x = 2.9 * column - 7.25;
      const y = 2.2 - 4 * row;
      const size = type === 'curve' ? 0.55 : type === 'box' ? 0.75 : 1;
      const rotation = ['box', 'gizmo', 'sphereRegion', 'solidCylinder'].includes(type)
        ? [0.15, -0.25, -0.04, 0.96]
        : undefined;
      return [
        { id: type, type, position: [x, y, 0], rotation, scale: [size, size, size] },
        { id: `${type}Name`, type: 'textLabel', text: type, position: [x, y - 1.7, 0] },
      ];
    }),
  );
  await builder.page.setViewportSize({ width: 1480, height: 760 });
  await builder.openScene({ widgets });
  await builder.mode('Preview');
  await photograph(builder, 'widgets', builder.canvas);
});

const recipes = {
  'recipe-warning-knob.png': 'Warning knob',
  'recipe-hotspots.png': 'Hotspots',
  'recipe-sizing-box.png': 'Sizing box',
  'recipe-bead-on-a-curve.png': 'Bead on a curve',
  'recipe-reaching-arm.png': 'Reaching arm',
  'recipe-own-gizmo.png': 'Own gizmo',
};

for (const [file, example] of Object.entries(recipes)) {
  test(file, async ({ builder }) => {
    await builder.page.setViewportSize({ width: 1100, height: 640 });
    await builder.openExample(example);
    await builder.mode('Preview');
    await photograph(builder, file.replace('.png', ''), builder.canvas);
  });
}
