import { croppedScene, sparseStore } from '../sparse-store';
import { expect, test } from './harness';
import { isOrange, pictureOf } from './harness/pictures';

test('mount streams the chunks in a crop box from under baseUrl, and lets them go again', async ({
  openPage,
}) => {
  const page = await openPage(new URL('./pages/mount-page.ts', import.meta.url));
  const store = sparseStore([1, 32]);
  const asked: string[] = [];
  await page.route('**/scenes/huge.zarr/**', (route) => {
    const name = route.request().url().split('huge.zarr/')[1];
    asked.push(name);
    // As the server of a single-page application answers.
    return route.fulfill(
      name in store ? { body: Buffer.from(store[name]) } : { contentType: 'text/html', body: '<p>' },
    );
  });
  const shown = async () => {
    const textures = await page.evaluate(() => widgets.ready.then(settle).then(() => counts().textures));
    const orange = pictureOf(await page.locator('canvas').first().screenshot()).count(isOrange);
    return { textures, orange, finest: asked.filter((name) => /^0\/\d/.test(name)).length };
  };
  const moveBox = (x: number) =>
    page.evaluate((x) => widgets.stage.item('box').set({ position: [x, 0, 0] }), x);
  const setCropping = (enabled: boolean) =>
    page.evaluate((enabled) => widgets.stage.item('crop').set({ enabled }), enabled);

  const uncropped = { ...croppedScene, actions: [{ ...croppedScene.actions[0], enabled: false }] };
  await page.evaluate((scene) => start(scene, { baseUrl: 'scenes/huge.widgets.json' }), uncropped);
  const whole = await shown();
  expect(whole).toMatchObject({ orange: 0, finest: 0 });

  await setCropping(true);
  const cropped = await shown();
  expect(cropped.orange).toBeGreaterThan(4000);
  // The box and its margin are 144 voxels wide, of a level that has 262,144 chunks.
  expect(cropped.finest).toBe(27);

  await moveBox(0.5);
  expect((await shown()).finest).toBe(27);
  await moveBox(-3);
  expect((await shown()).orange).toBe(0);

  const texturesWhile = (enabled: boolean) =>
    setCropping(enabled)
      .then(shown)
      .then(({ textures }) => textures);
  const without = await texturesWhile(false);
  expect(await texturesWhile(true)).toBeGreaterThan(without);
  expect(await texturesWhile(false)).toBe(without);
});
