import { expect, test } from '../e2e/harness';
import { Film } from './film';
import { pullDockTo, zoom } from './photograph';

test('demo.gif', async ({ builder }) => {
  const { page } = builder;
  const film = new Film(builder);
  await page.setViewportSize({ width: 1120, height: 720 });
  await builder.tab('Wiring');
  await pullDockTo(builder, 480);
  await zoom(builder, -6);
  await film.start([560, 260]);

  await film.say('Add a widget, and set it up');
  await film.hold(700);
  await film.click(builder.tile('Box', 'Ready-made'));
  await film.hold(500);
  await film.click(builder.field('Show size'));
  await film.hold(300);
  await film.fill(builder.field('Unit'), 'm');
  await film.hold(600);

  await film.say('Add an object for it to size');
  await film.click(builder.tile('Solid box', 'Solids'));
  await film.hold(1000);

  // The wiring panel scrolls by the clock while a wire is held near its edge, so both ends must lie well inside it.
  await film.say('Wire the widget to the object');
  await film.drag(builder.port('box.boxChanged', 'source'), builder.port('solidBox.box', 'target'), 12);
  expect((await builder.scene()).connections).toEqual([{ from: 'box.boxChanged', to: 'solidBox.box' }]);
  await film.hold(1200);

  await film.say('Try it');
  await film.click(page.getByRole('radio', { name: 'Preview' }));
  await film.hold(300);
  for (const [axis, distance] of [
    [0, 1.4],
    [1, -1.1],
    [2, 0.9],
  ]) {
    const { center, size } = await builder.get('box.boxChanged');
    const face = center.with(axis, center[axis] + size[axis] / 2);
    await film.drag(face, face.with(axis, face[axis] + distance), 13);
    await film.hold(200);
  }
  await builder.expectNear('solidBox.sizeChanged', [3.4, 0.9, 2.9]);

  await film.say('Export it to your three.js application');
  await film.moveTo(builder.button('Export'));
  await film.hold(2000);
  console.log(`The animation takes ${film.seconds} s and ${await film.save('demo')} bytes.`);
});
