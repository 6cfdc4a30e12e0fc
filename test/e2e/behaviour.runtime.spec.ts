import { expect, test } from './harness';

const module = new URL('./pages/application-page.ts', import.meta.url);

const scene = {
  widgets: [
    { id: 'go', type: 'node', radius: 0.5, bindings: [] },
    { id: 'ball', type: 'node', position: [0, 2, 0] },
  ],
  actions: [{ id: 'side', type: 'savedView', position: [6, 0, 0], fov: 30, duration: 2 }],
  connections: [
    { from: 'go.clicked', to: 'ball.position', value: [2, 2, 0], duration: 1, easing: 'linear' },
    { from: 'go.doubleClicked', to: 'side.fly' },
  ],
};

/** The page's own time stands still until a test lets it run. */
async function openScene(openPage, loaded = []) {
  const page = await openPage(module);
  page.on('request', (request) => loaded.push(request.url()));
  await page.clock.install();
  await page.evaluate(async (scene) => {
    await setUp();
    await start(scene);
    const { requestAnimationFrame } = window;
    window.frameRequests = 0;
    window.requestAnimationFrame = (callback) => (frameRequests++, requestAnimationFrame(callback));
  }, scene);
  await page.clock.pauseAt(Date.now() + 3_600_000);
  return page;
}

const ballX = (page) => page.evaluate(() => widgets.stage.get('ball.pointChanged')[0]);
const cameraPlace = (page) => page.evaluate(() => camera.position.toArray());

test('a mounted scene runs its own clock, and asks for frames only while something moves', async ({
  openPage,
}) => {
  const loaded = [];
  const page = await openScene(openPage, loaded);
  await page.mouse.click(200, 150);
  await page.clock.runFor(500);
  // The last frame began up to 16 ms ago.
  expect(await ballX(page)).toBeCloseTo(1, 1);
  await page.clock.runFor(600);
  const frames = await page.evaluate(() => frameRequests);
  await page.clock.runFor(1000);
  expect([await ballX(page), await page.evaluate(() => frameRequests)]).toEqual([2, frames]);

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.evaluate(() => widgets.stage.set('ball.position', [0, 2, 0]));
  await page.mouse.click(200, 156);
  expect(await ballX(page)).toBe(2);

  expect(['logic-kinds', 'formula'].map((chunk) => loaded.some((name) => name.includes(chunk)))).toEqual([
    true,
    false,
  ]);
});

test('a flight starts from where the application has put its camera, and the wheel stops it', async ({
  openPage,
}) => {
  const page = await openScene(openPage);
  await page.evaluate(() => {
    camera.position.set(-6, 0, 0);
    camera.lookAt(0, 0, 0);
  });
  await page.mouse.dblclick(200, 150);
  await page.clock.runFor(1000);
  const [x, y, z] = await cameraPlace(page);
  expect(Math.hypot(x, y, z)).toBeCloseTo(6, 6);
  expect(Math.abs(z)).toBeGreaterThan(5.9);

  await page.evaluate(() => canvas.addEventListener('wheel', () => (window.hasWheeled = true)));
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate(() => window.hasWheeled)).toBe(true);
  await page.clock.runFor(2000);
  expect(await cameraPlace(page)).toEqual([x, y, z]);

  await page.evaluate(() => widgets.stage.set('side.fly'));
  await page.clock.runFor(2100);
  expect([await cameraPlace(page), await page.evaluate(() => camera.fov)]).toEqual([[6, 0, 0], 30]);
});
