import { expect, test } from './harness';
import { threeReleases } from './harness/test-page';

const module = new URL('./pages/application-page.ts', import.meta.url);

for (const three of threeReleases) {
  test(`a volume looks the same with every depth buffer and under any parent, on the ${three} three`, async ({
    openPage,
  }) => {
    const page = await openPage(module, three);
    const depths = ['logarithmicDepthBuffer', ...(three === 'newest' ? ['reversedDepthBuffer'] : [])];
    const { lit, hidden, bounds, differences } = await page.evaluate(async (depths) => {
      const data = Uint16Array.from({ length: 24 ** 3 }, (_, at) =>
        Math.max(0, 3000 - 250 * Math.hypot((at % 24) - 12, (Math.floor(at / 24) % 24) - 12, at / 576 - 12)),
      );
      const draw = async (parameters, place = undefined, hasWalls = true, mode = 'isosurface') => {
        await setUp(parameters);
        const group = new THREE.Group().add(camera);
        // One wall cuts through the ball, one is before it and one behind it.
        if (hasWalls)
          group.add(wall('#f00', [1, 1, 0.6]), wall('#0f0', [-1, 1, 3], 1), wall('#00f', [0, -1, -3], 6));
        scene.add(group);
        place?.(group);
        await start({ widgets: [{ id: 'scan', type: 'volume', mode }] }, { scene: group });
        await widgets.setVolume('scan', { data, dims: [24, 24, 24] });
        await settle();
        return pixels();
      };
      const alone = await draw({}, undefined, false);
      const bounds = new THREE.Box3().setFromObject(scene, true).isEmpty();
      const plain = await draw({});
      const others = [];
      for (const depth of depths) others.push(await draw({ [depth]: true }));
      others.push(
        await draw({}, (group) => group.translateX(500_000).translateY(5_400_000).rotateY(1).rotateX(2)),
      );
      const differences = others.map((other) => differing(plain, other));
      // A translucent volume of this size gets a ray for every other pixel, and more where a wall stands in it.
      const translucent = await draw({}, undefined, true, 'composite');
      differences.push(
        differing(translucent, await draw({ [depths.at(-1)]: true }, undefined, true, 'composite')),
      );
      return { lit: differing(alone), hidden: differing(alone, plain), bounds, differences };
    }, depths);
    expect(lit).toBeGreaterThan(3000);
    expect(hidden).toBeGreaterThan(3000);
    expect(bounds, 'the scene has no bounds').toBe(true);
    for (const difference of differences) expect(difference).toBeLessThan(30);
  });
}

test('a simulation gives its array again and again, and the picture never goes blank', async ({
  openPage,
}) => {
  const page = await openPage(module);
  const found = await page.evaluate(async () => {
    await setUp();
    const scan = { id: 'scan', type: 'volume', mode: 'isosurface', isoValue: 0.5, size: 6 };
    await start({ widgets: [scan] });
    const before = JSON.stringify(widgets.stage.toJSON());
    const data = new Float32Array(32 * 8 * 8);
    const step = (x) => {
      data.forEach((_, at) => (data[at] = Math.abs((at % 32) - x) < 2 ? 1 + x : 0));
      return widgets.setVolume('scan', { data, dims: [32, 8, 8], spacing: [1, 2, 1] });
    };
    const counts = () => ({ ...renderer.info.memory, programs: renderer.info.programs.map(({ id }) => id) });
    await step(3);
    await settle();
    const first = { counts: counts(), left: colorAt(110, 150), right: colorAt(290, 150) };
    let leastLit = Infinity;
    for (let x = 4; x <= 28; x++) {
      step(x);
      await new Promise(requestAnimationFrame);
      render();
      leastLit = Math.min(leastLit, differing(pixels()));
    }
    await settle();
    const last = { counts: counts(), left: colorAt(110, 150), right: colorAt(290, 150) };
    widgets.stage.item('scan').send('probe', [2.4, 0, 0]);
    const probed = widgets.stage.get('scan.valueChanged');
    const isUnchanged = JSON.stringify(widgets.stage.toJSON()) === before;
    step(5);
    widgets.dispose();
    return { first, last, leastLit, probed, isUnchanged, problems, length: data.length, leaks: leakReport() };
  });
  expect([found.first.right, found.last.left]).toEqual([
    [0, 0, 0],
    [0, 0, 0],
  ]);
  expect(Math.min(found.first.left[0], found.last.right[0])).toBeGreaterThan(50);
  expect(found.leastLit).toBeGreaterThan(500);
  expect(found.last.counts).toEqual(found.first.counts);
  expect(found).toMatchObject({ probed: 29, isUnchanged: true, problems: [], length: 2048, leaks: [] });
});

test('a large volume is shown coarsely, through the same function, until all of it is on the GPU', async ({
  openPage,
}) => {
  const page = await openPage(module);
  const { coarse, final, problems } = await page.evaluate(async () => {
    await setUp();
    await start({ widgets: [{ id: 'large', type: 'volume', size: 6, samples: 1, visible: false }] });
    const side = 210;
    const data = new Uint16Array(side ** 3);
    for (let at = 0; at < data.length; at++) {
      const [x, y, z] = [at % side, Math.floor(at / side) % side, Math.floor(at / side ** 2)];
      data[at] =
        1000 *
        Math.min(Math.max((80 - Math.sqrt((x - 105) ** 2 + (y - 105) ** 2 + (z - 105) ** 2)) / 2, 0), 1);
    }
    await widgets.setVolume('large', { data, dims: [side, side, side] });
    widgets.stage.set('large.visible', true);
    let coarse;
    while (!coarse) {
      await new Promise(requestAnimationFrame);
      render();
      const lit = differing(pixels());
      if (lit > 0)
        coarse = {
          lit,
          isSettled: scene.getObjectByName('widgetry').isSettled,
          side: scene.getObjectByName('large').userData.display.channels[0].grid.dims[0],
        };
    }
    await settle();
    return { coarse, final: differing(pixels()), problems };
  });
  expect(coarse).toMatchObject({ isSettled: false, side: 70 });
  expect(final).toBeGreaterThan(15_000);
  expect(Math.abs(coarse.lit / final - 1)).toBeLessThan(0.15);
  expect(problems).toEqual([]);
});
