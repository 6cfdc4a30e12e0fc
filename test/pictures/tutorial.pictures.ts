import { expect, test } from '../e2e/harness';
import { photograph, pullDockTo, restPointer, zoom } from './photograph';

// These are the steps of docs/tutorial.md. Keep the two alike.
test('tutorial-volume.png tutorial-wire.png tutorial-slider.png tutorial-preview.png tutorial-export.png', async ({
  app,
  builder,
}) => {
  const { page } = builder;
  await app.menu('Add', 'Volume');
  await builder.settle();
  await zoom(builder, -2);
  await restPointer(builder);
  await photograph(builder, 'tutorial-volume');

  await builder.button('Show names').click();
  await builder.add('Frame');
  await builder.tab('Wiring');
  await pullDockTo(builder, 340);
  await builder.connectToNew('frame.planeChanged');
  const clipPlane = page.getByRole('menuitem', { name: 'Clip plane' });
  await clipPlane.waitFor();
  await photograph(builder, 'tutorial-wire');
  await clipPlane.click();

  await builder.add('Slider', 'Ready-made', [3.4, 0, 0]);
  await builder.type('Min', '-2');
  await builder.type('Max', '2');
  await builder.button('Tidy the Wiring').click();
  await builder.settle();
  await builder.wire('slider.valueChanged', 'frame.depth');
  await builder.wire('frame.depthChanged', 'slider.value');
  await builder.button('Tidy the Wiring').click();
  await restPointer(builder);
  await photograph(builder, 'tutorial-slider');

  await pullDockTo(builder, 540);
  await builder.mode('Preview');
  const [x, y, z] = await builder.get('slider.pointChanged');
  await builder.drag([x + 0.25, y, z], [x - 0.2, y, z]);
  expect(await builder.get('frame.depthChanged')).toBeCloseTo(-0.4, 1);
  await builder.canvas.focus();
  await photograph(builder, 'tutorial-preview');
  await builder.drag([2.1, 0, -0.4], [2.1, 0, 1], { key: 'Shift' });
  expect(await builder.get('slider.valueChanged')).toBeCloseTo(1, 1);
  await builder.mode('Design');
  expect(await builder.get('slider.valueChanged')).toBe(0.5);

  await builder.button('Export').click();
  await expect(page.getByRole('dialog').getByRole('status')).toHaveText(/\d [kM]B/);
  await photograph(builder, 'tutorial-export', page.getByRole('dialog'));
});
