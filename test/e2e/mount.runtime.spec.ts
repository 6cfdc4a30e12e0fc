import { expect, test } from './harness';
import { pictureOf } from './harness/pictures';
import { tinyScan } from './harness/projects';

const module = new URL('./pages/mount-page.ts', import.meta.url);
const perUnit = 150 / (10 * Math.tan(Math.PI / 8));
const knob = { id: 'knob', type: 'node', radius: 0.5 };
const get = (page, signal: string) => page.evaluate((signal) => widgets.stage.get(signal), signal);
const embeddedScan = `data:,${encodeURIComponent(tinyScan)}`;

test('after fifty rounds of widgets and a volume, resources and connections are where they began', async ({
  openPage,
}) => {
  const page = await openPage(module);
  const { first, during, last, disposed, none } = await page.evaluate(async (source) => {
    const none = counts();
    await start({ widgets: [{ id: 'keeper', type: 'volume', source: `${source}%20` }] });
    const { stage } = widgets;
    const round = async (n: number) => {
      const types = ['node', 'ruler', 'surface', 'box', 'transferView'];
      for (const type of types) stage.add({ id: type, type, position: [n / 50, 0, 0] });
      stage.add({ id: 'scan', type: 'volume', source, size: 0.5 });
      stage.add({ id: 'clip', type: 'clipPlane' }, 'actions');
      stage.connect('surface.planeChanged', 'clip.plane');
      await settle();
      const during = counts();
      for (const id of [...types, 'scan', 'clip']) stage.item(id).delete();
      await settle();
      return during;
    };
    // The volume that stays makes some of its buffers only when a handle first moves in front of it.
    await round(-1);
    const during = await round(0);
    const first = counts();
    for (let n = 1; n <= 50; n++) await round(n);
    const last = counts();
    widgets.dispose();
    return { first, during, last, disposed: counts(), none };
  }, embeddedScan);
  expect(during.textures).toBeGreaterThan(first.textures + 4);
  expect(last).toEqual(first);
  expect(disposed).toEqual(none);
});

test('a scene without volumes takes one later only if asked to, and a broken scene is refused', async ({
  openPage,
}) => {
  const page = await openPage(module);
  const addVolume = (options: object) =>
    page.evaluate(async (options) => {
      await start({}, options);
      return widgets.stage.add({ id: 'scan', type: 'volume' }).kind.label;
    }, options);
  await expect(page.evaluate(() => start({}, { canvas: renderer, camera: null }))).rejects.toThrow(
    /lack "camera".*"canvas"/,
  );
  await expect(addVolume({})).rejects.toThrow('no kind "volume"');
  expect(await addVolume({ volumes: true })).toBe('Volume');
  await expect(page.evaluate((knob) => start({ widgets: [knob, knob] }), knob)).rejects.toThrow(
    'already used',
  );
});

test('touch and pen drag, a cancelled touch is taken back, and the display scale may change mid-drag', async ({
  openPage,
}) => {
  const page = await openPage(module);
  await page.evaluate((knob) => start({ widgets: [knob] }), knob);
  const session = await page.context().newCDPSession(page);
  const touch = (type: string, x?: number) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: x ? [{ x, y: 150 }] : [] });
  const expectAt = (pixels: number) =>
    expect.poll(async () => (await get(page, 'knob.pointChanged'))[0]).toBeCloseTo(pixels / perUnit, 4);
  for (const [ending, left] of [
    ['touchCancel', 0],
    ['touchEnd', 60],
  ] as const) {
    await touch('touchStart', 200);
    await touch('touchMove', 260);
    await expectAt(60);
    await touch(ending);
    await expectAt(left);
  }
  const pen = (type: string, x: number) =>
    session.send('Input.dispatchMouseEvent', {
      type,
      x,
      y: 150,
      button: 'left',
      buttons: 1,
      pointerType: 'pen',
    });
  await pen('mousePressed', 260);
  await pen('mouseMoved', 280);
  await session.send('Emulation.setDeviceMetricsOverride', {
    width: 1280,
    height: 720,
    deviceScaleFactor: 2.5,
    mobile: false,
  });
  await page.evaluate(() => renderer.setPixelRatio(devicePixelRatio));
  await pen('mouseMoved', 120);
  await pen('mouseReleased', 120);
  await expectAt(-80);
});

test('a canvas that CSS has moved and scaled drags exactly', async ({ openPage }) => {
  const page = await openPage(module);
  await page.evaluate((knob) => {
    renderer.domElement.style.cssText +=
      '; transform-origin: 0 0; transform: translate(100px, 50px) scale(2)';
    return start({ widgets: [knob] });
  }, knob);
  await page.mouse.move(500, 350);
  await page.mouse.down();
  await page.mouse.move(600, 350);
  expect((await get(page, 'knob.pointChanged'))[0]).toBeCloseTo(50 / perUnit, 6);
});

test('the flat skin is one colour and the shaded one is not, in few draw calls', async ({ openPage }) => {
  const page = await openPage(module);
  const many = Array.from({ length: 500 }, (_, i) => ({
    id: `e${i}`,
    type: 'edge',
    position: [0, 3 + i / 500, 0],
  }));
  const balls = ['flat', 'shaded'].map((skin, i) => ({
    id: skin,
    type: 'node',
    skin,
    radius: 1,
    color: '#4080c0',
    position: [4 * i - 2, 0, 0],
  }));
  await page.evaluate((widgets) => start({ widgets }), [...many, ...balls]);
  const picture = pictureOf(await page.locator('canvas').screenshot());
  const around = (x: number) => [-20, 20].map((y) => picture.at(200 + x * perUnit, 150 + y).join());
  expect(around(-2)).toEqual(['64,128,192,255', '64,128,192,255']);
  expect(new Set(around(2)).size).toBe(2);
  expect(await page.evaluate(() => renderer.info.render.calls)).toBe(3);
});

test(
  'the canvas renderer of panels takes input through the router',
  { tag: '@panels' },
  async ({ openPage }) => {
    const page = await openPage(module);
    const controls = [
      { id: 'p', type: 'page' },
      { id: 'flag', type: 'toggle', parent: 'p', anchor: 'center' },
    ];
    await page.evaluate((contents) => start(contents, { overlay: 'canvas' }), { widgets: [knob], controls });
    await page.mouse.click(200, 150);
    expect(await get(page, 'flag.valueChanged')).toBe(true);
    await expect
      .poll(async () => pictureOf(await page.screenshot()).at(136, 150))
      .toEqual([91, 157, 255, 255]);
  },
);

test("a camera action changes only what it is given of the application's camera", async ({ openPage }) => {
  const page = await openPage(module);
  const found = await page.evaluate(async () => {
    await start({ actions: [{ id: 'c', type: 'camera' }] });
    camera.position.set(-8, 0, 0);
    widgets.stage.set('c.fov', 30);
    widgets.stage.set('c.target', [-8, 0, 5]);
    return [...camera.position, camera.fov, camera.getWorldDirection(camera.up.clone()).z];
  });
  expect(found).toEqual([-8, 0, 0, 30, expect.closeTo(1)]);
});

test('a scene that the application hides takes no input, and does not stop it from cloning', async ({
  openPage,
}) => {
  const page = await openPage(module);
  await page.evaluate(
    (knob) =>
      start({ widgets: [knob] })
        .then(() => scene.clone())
        .then(() => (scene.visible = false)),
    knob,
  );
  await page.mouse.move(200, 150);
  await page.mouse.down();
  await page.mouse.move(260, 150);
  expect(await get(page, 'knob.pointChanged')).toEqual([0, 0, 0]);
});

test(
  'panels stay over a canvas however CSS places it, and a new page hears the keys',
  { tag: '@panels' },
  async ({ openPage }) => {
    const page = await openPage(module);
    const controls = [
      ...['first', 'second'].map((id) => ({ id, type: 'page' })),
      { id: 'next', type: 'button', parent: 'first', offset: [20, 30], text: 'Next' },
      { id: 'back', type: 'button', parent: 'second', shortcut: 'b' },
    ];
    const connections = [
      { from: 'next.clicked', to: 'second.show' },
      { from: 'back.clicked', to: 'first.show' },
    ];
    await page.evaluate((contents) => start(contents).then(() => widgets.ready), { controls, connections });
    const next = page.getByRole('button', { name: 'Next' });
    for (const css of [
      'position: absolute; left: 50%; top: 50%; transform: translate(-50%, -50%)',
      'position: fixed; left: 40px; top: 10px',
      'position: relative; z-index: 1; top: 100px',
    ]) {
      await page.evaluate((css) => {
        document.body.style.height = '3000px';
        renderer.domElement.style.cssText = css;
        render();
      }, css);
      await page.evaluate(() => scrollBy(0, 20));
      const [inner, outer] = [await next.boundingBox(), await page.locator('canvas').boundingBox()];
      expect([inner.x - outer.x, inner.y - outer.y], css).toEqual([20, 30]);
    }
    await next.click();
    await expect(next).toBeHidden();
    await page.keyboard.press('b');
    await expect(next).toBeVisible();
  },
);

test(
  'panels leave the page with their canvas, and come back with it',
  { tag: '@panels' },
  async ({ openPage }) => {
    const page = await openPage(module);
    const controls = [
      { id: 'p', type: 'page' },
      { id: 'go', type: 'button', parent: 'p', text: 'Go' },
    ];
    await page.evaluate((controls) => start({ controls }).then(() => widgets.ready), controls);
    const button = page.getByRole('button', { name: 'Go' });
    await expect(button).toBeVisible();
    await page.evaluate(() => renderer.domElement.remove());
    await expect(button).toHaveCount(0);
    await page.evaluate(() => document.body.append(renderer.domElement));
    await expect(button).toBeVisible();
  },
);

test('of two scenes on one canvas, the nearer widget takes the press', async ({ openPage }) => {
  const page = await openPage(module);
  await page.evaluate(async () => {
    window.stages = [];
    for (const z of [0, 1]) {
      await start({ widgets: [{ id: 'knob', type: 'node', position: [0, 0, z] }] });
      stages.push(widgets.stage);
    }
  });
  const dragged = async () => {
    await page.mouse.move(200, 150);
    await page.mouse.down();
    await page.mouse.move(260, 150);
    await page.mouse.up();
    return page.evaluate(() => stages.map((stage) => stage.get('knob.pointChanged')[0] > 0));
  };
  expect(await dragged()).toEqual([false, true]);
  await page.evaluate(() => stages[1].set('knob.position', [0, 0, -1]));
  expect(await dragged()).toEqual([true, false]);
});
