import { expect, test } from './harness';
import { drawWidgets, square, widgets as everyShape } from './pages/every-shape';

const module = new URL('./pages/webgpu-page.ts', import.meta.url);
// Only WebGLRenderer gives pale parts a dark rim, so the gizmos' pale handles get another colour.
const widgets = everyShape.map((each) => (each.type === 'gizmo' ? { ...each, color: '#8a93a5' } : each));

// Chromium's own software GPU runs WebGPU too.
test.use({
  switches: [
    ...['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader', '--enable-features=Vulkan'],
    ...['--use-angle=swiftshader', '--use-vulkan=swiftshader'],
  ],
});

for (const three of ['oldestWebGPU', 'newest'] as const) {
  for (const forceWebGL of [false, true]) {
    const backend = forceWebGL ? 'on its WebGL fallback' : 'natively';
    test(`WebGPURenderer draws widgets, panels and models ${backend}: ${three}`, async ({ openPage }) => {
      const reference = await openPage(new URL('./pages/application-page.ts', import.meta.url));
      await reference.evaluate(`window.drawWidgets = ${drawWidgets}`);
      const expected = await reference.evaluate(
        async (all) => (await drawWidgets(all), canvas.toDataURL()),
        widgets,
      );
      await reference.close();

      const page = await openPage(module, three);
      await page.evaluate(`window.drawWidgets = ${drawWidgets}`);
      const found = await page.evaluate(
        async ([all, forceWebGL, expected]) => {
          const picture = await drawWidgets(all, { parameters: { forceWebGL }, Renderer: WebGPURenderer });
          const image = Object.assign(new Image(), { src: expected });
          await image.decode();
          const isNative = renderer.backend.isWebGPUBackend === true;
          const hasBounds = !new THREE.Box3().setFromObject(widgets.object).isEmpty();
          return { isNative, hasBounds, problems, differing: differing(picture, pixels(image)) };
        },
        [widgets, forceWebGL, expected],
      );
      expect(found).toMatchObject({ isNative: !forceWebGL, hasBounds: false, problems: [] });
      // The rims of faces are missing, and balls have corners.
      expect(found.differing).toBeLessThan(700);

      await page.evaluate(async (source) => {
        widgets.dispose();
        scene.clear();
        await start({
          widgets: [
            { id: 'knob', type: 'node', radius: 0.5, color: '#f00' },
            { id: 'plate', type: 'model', source, size: 2, position: [-3, -2, 0], color: '#0f0' },
            { id: 'cutter', type: 'frame', position: [-3, -2, 0], rotation: [0, 1, 0, 1], visible: false },
            { id: 'scan', type: 'volume' },
          ],
          controls: [
            { id: 'page', type: 'page' },
            { id: 'flag', type: 'toggle', parent: 'page' },
          ],
          actions: [{ id: 'clip', type: 'clipPlane' }],
          connections: [{ from: 'cutter.planeChanged', to: 'clip.plane' }],
        });
      }, square);
      await page.getByRole('switch').click();
      await page.mouse.move(200, 150);
      await page.mouse.down();
      await page.mouse.move(300, 150);
      const after = await page.evaluate(async () => {
        await settle();
        const greens = [75, 108].map((x) => colorAt(x, 222)[1]).sort((a, b) => a - b);
        const flag = widgets.stage.get('flag.valueChanged');
        const seen = { left: colorAt(200, 150), knob: colorAt(300, 150)[0], greens, flag, problems };
        widgets.dispose();
        return { ...seen, leaks: leakReport() };
      });
      expect(after).toMatchObject({ left: [0, 0, 0], flag: true, leaks: [] });
      expect(after.problems).toEqual([expect.stringContaining('volumes need WebGLRenderer')]);
      expect(after.knob).toBeGreaterThan(150);
      expect(
        after.greens.map((green) => green > 100),
        'half of the model is cut away',
      ).toEqual([false, true]);
    });
  }
}
