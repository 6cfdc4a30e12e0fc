import { dataUrlOf } from '../../shared/base/sources';
import { cabinet, compressedSquare, glbOf } from '../made-models';
import { expect, test } from './harness';
import { threeReleases } from './harness/test-page';

const module = new URL('./pages/application-page.ts', import.meta.url);

/** Which of red, green and blue stands out in a colour. */
function hueOf(color: number[]) {
  const [least, , most] = color.toSorted((a, b) => a - b);
  return most < 20 ? 'black' : most - least < 30 ? 'grey' : ['red', 'green', 'blue'][color.indexOf(most)];
}

for (const three of threeReleases) {
  test(`parts, variants and compressed files are drawn in the studio, on the ${three} three`, async ({
    openPage,
  }) => {
    const page = await openPage(module, three);
    const decoders = [];
    page.on('request', (request) => decoders.push(...(/draco|basis|meshopt/.exec(request.url()) ?? [])));
    const colors = await page.evaluate(
      async (source) => {
        await setUp();
        await start({
          widgets: [
            { id: 'm', type: 'model', source, size: 4 },
            { id: 'door', type: 'modelPart', parent: 'm', node: 'Door', position: [3, 0, 0] },
          ],
        });
        // The body, and the door beside it.
        const after = (slot, value) => (
          slot && widgets.stage.set(slot, value),
          render(),
          [colorAt(150, 120), colorAt(320, 120)]
        );
        const seen = {
          plain: after(),
          variant: after('m.variant', 'Green'),
          painted: after('door.color', 'blue'),
          clear: after('door.opacity', 0),
          metal: after('m.metalness', 1),
        };
        scene.add(new THREE.AmbientLight('#f00', 3));
        return { ...seen, ownLight: after('m.metalness', 0), toneMapping: renderer.toneMapping };
      },
      dataUrlOf(await glbOf(cabinet())),
    );
    const { toneMapping, ...pairs } = colors;
    expect(Object.values(pairs).map((pair) => pair.map(hueOf).join())).toEqual([
      'grey,grey',
      'grey,green',
      'grey,blue',
      'grey,black',
      'grey,black',
      'red,black',
    ]);
    // The file's #999, and nothing but the application's red light.
    expect(Math.abs(colors.plain[0][0] - 0x99)).toBeLessThan(16);
    expect([colors.ownLight[0][1], toneMapping, decoders]).toEqual([0, 0, []]);

    const files = [await compressedSquare('draco', 'etc1s'), await compressedSquare('meshopt')];
    const flags = await page.evaluate(
      async (sources) => {
        scene.remove(scene.getObjectByProperty('isAmbientLight', true));
        const seen = [];
        for (const source of sources) {
          widgets.stage.widget('m').set({ source, variant: undefined });
          widgets.stage.find('door')?.delete();
          await settle();
          seen.push(colorAt(200, 110), colorAt(200, 190));
        }
        widgets.dispose();
        return { seen, leaks: leakReport() };
      },
      files.map((file) => dataUrlOf(file)),
    );
    expect(flags.seen.map(hueOf)).toEqual(['red', 'blue', 'red', 'blue']);
    expect([decoders.toSorted(), flags.leaks]).toEqual([['basis', 'draco', 'meshopt'], []]);
  });
}

test("parts, clip planes and surface constraints work on an application's own meshes", async ({
  openPage,
}) => {
  const page = await openPage(module);
  await page.evaluate(async () => {
    await setUp();
    const door = Object.assign(wall('#f00', [1, 0, 0]), { name: 'Door' });
    const fixed = wall('#f00', [-1.5, 0, 0]);
    fixed.material = door.material;
    const object = new THREE.Group().add(door, fixed);
    const shelf = new THREE.Group().add(object).translateY(1);
    scene.add(shelf);
    Object.assign(window, { door, object, shelf, paint: door.material });
    const onSurface = [{ input: 'left', behavior: 'move', constraint: { type: 'surface' } }];
    await start({
      widgets: [
        { id: 'm', type: 'model' },
        {
          id: 'door',
          type: 'modelPart',
          parent: 'm',
          node: 'Door',
          bindings: [{ input: 'left', behavior: 'move' }],
        },
        { id: 'pin', type: 'node', position: [0, -2, 3], bindings: onSurface },
        { id: 'cut', type: 'frame', position: [0, 1, 0], rotation: [-1, 0, 0, 1], visible: false },
      ],
      actions: [{ id: 'clip', type: 'clipPlane', enabled: false }],
      connections: [{ from: 'cut.planeChanged', to: 'clip.plane' }],
    });
    await widgets.setModel('m', object);
  });
  const near = (...numbers: number[]) => numbers.map((number) => expect.closeTo(number, 1));
  const unit = 150 / (10 * Math.tan(Math.PI / 8));
  const drag = async ([x, y], [toX, toY]) => {
    await page.mouse.move(200 + x * unit, 150 - y * unit);
    await page.mouse.down();
    await page.mouse.move(200 + toX * unit, 150 - toY * unit);
    await page.mouse.up();
  };
  await drag([1, 1], [3, 1]);
  await drag([0, -2 / 0.7], [-1.5, 1.5]);
  await page.mouse.move(5, 5);
  const seen = await page.evaluate(() => {
    const { stage } = widgets;
    const moved = door.position.toArray();
    stage.set('door.color', '#00ff00');
    stage.set('clip.enabled', true);
    render();
    render();
    const colors = [colorAt(310, 130), colorAt(130, 130), colorAt(310, 95), colorAt(125, 85)];
    shelf.position.x = -1;
    render();
    const carried = stage.get('door.pointChanged');
    const untouched = [paint.color.getHexString(), paint.clippingPlanes, object.parent === shelf];
    void widgets.setModel('m', null);
    const restored = [door.material === paint, ...door.position];
    return { moved, pin: stage.get('pin.pointChanged'), colors, carried, untouched, restored, problems };
  });
  expect({ ...seen, colors: seen.colors.map(hueOf) }).toEqual({
    moved: near(3, 0, 0),
    pin: near(-1.5, 1.5, 0),
    colors: ['green', 'red', 'black', 'black'],
    carried: near(2, 1, 0),
    untouched: ['ff0000', null, true],
    restored: [true, 1, 0, 0],
    problems: [],
  });
  await expect(page.evaluate(() => widgets.setModel('pin', object))).rejects.toThrow(
    'this widget is a node, not a model',
  );
  await expect(page.evaluate(() => widgets.setModel('m', {}))).rejects.toThrow('give a three.js object');
});

test('a model is drawn in place of the handle whose look it is, and lights up under the pointer', async ({
  openPage,
}) => {
  const page = await openPage(module);
  const look = { id: 'look', type: 'model', parent: 'grip', handle: true, size: 1, color: '#00a000' };
  const source = dataUrlOf(await glbOf(cabinet()));
  const widgets = [
    { id: 'grip', type: 'node', radius: 2, color: '#f00' },
    { ...look, source },
    { id: 'wall', type: 'node', position: [0, 0, 3], radius: 1, color: '#00f', visible: false },
  ];
  await page.evaluate(async (widgets) => (await setUp(), start({ widgets })), widgets);
  const colors = () => page.evaluate(() => (render(), [colorAt(195, 150), colorAt(250, 150)]));
  const atRest = await colors();
  expect(atRest.map(hueOf)).toEqual(['green', 'black']);
  await page.mouse.move(200, 150);
  expect((await colors())[0][0]).toBeGreaterThan(atRest[0][0] + 20);
  await page.mouse.move(0, 0);

  const setOn = (id, fields) =>
    page.evaluate(([id, fields]) => window.widgets.stage.widget(id).set(fields), [id, fields]);
  await setOn('wall', { visible: true });
  expect(hueOf((await colors())[0])).toBe('blue');
  await setOn('grip', { onTop: true });
  expect((await colors())[0]).toEqual(atRest[0]);
  await setOn('grip', { onTop: false });
  expect(hueOf((await colors())[0])).toBe('blue');
  await setOn('wall', { visible: false });

  // One unit long, the model is 100 pixels wide from any distance.
  await setOn('grip', { constantSize: true });
  for (const distance of [40, 10]) {
    const edge = await page.evaluate((distance) => {
      camera.position.z = distance;
      render();
      return [colorAt(245, 150), colorAt(256, 150)];
    }, distance);
    expect(edge.map(hueOf)).toEqual(['green', 'black']);
  }
  await setOn('grip', { constantSize: false });
  await setOn('look', { handle: false });
  expect((await colors()).map(hueOf)).toEqual(['red', 'red']);
});
