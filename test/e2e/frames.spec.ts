import { expect, test } from './harness';

test.use({ startsOn: 'example' });

test(
  'no frame is drawn at rest, and neither a hover nor an unrelated handle casts the volume again',
  { tag: '@transfer' },
  async ({ editor }) => {
    await editor.mode('Preview');
    await editor.settle();
    const counts = () =>
      editor.page.evaluate(() => {
        const { viewer } = widgetry;
        return {
          frames: viewer.frames,
          casts: viewer.scene.getObjectByName('volume').userData.display.casts,
        };
      });
    const atRest = await counts();
    await editor.page.evaluate(async () => {
      for (let frame = 0; frame < 30; frame++) await new Promise(requestAnimationFrame);
    });
    expect(await counts()).toEqual(atRest);

    const [x, y] = await editor.pixelOf('sun');
    await editor.drag([x, y], [x + 40, y - 20]);
    await editor.settle();
    const moved = await counts();
    expect([moved.casts, moved.frames > atRest.frames]).toEqual([atRest.casts, true]);
  },
);
