import { expect, test } from './harness';
import { threeReleases } from './harness/test-page';
import { drawWidgets, square, widgets } from './pages/every-shape';

const module = new URL('./pages/application-page.ts', import.meta.url);

const plate = { id: 'plate', type: 'model', source: square, size: 1.2, position: [-4, -2.7, 0] };

for (const three of threeReleases) {
  test(`widgets look the same in every kind of world, on the ${three} three`, async ({ openPage }) => {
    const page = await openPage(module, three);
    await page.evaluate(`window.drawWidgets = ${drawWidgets}`);
    const { plain, differences } = await page.evaluate(
      async ([widgets, three]) => {
        const picture = await drawWidgets(widgets);
        const plain = {
          lit: differing(picture),
          sunk: colorAt(235, 62),
          plate: colorAt(55, 248),
          behind: colorAt(290, 75),
        };
        const setups = {
          logarithmic: { parameters: { logarithmicDepthBuffer: true } },
          ...(three === 'newest' && { reversed: { parameters: { reversedDepthBuffer: true } } }),
          'far from the origin': { shift: [500_000, 5_400_000, 0] },
          'moved and turned': { arrange: (group) => group.translateX(7).rotateY(1).rotateX(2) },
          scaled: {
            arrange(group) {
              group.scale.setScalar(4);
              scene.attach(camera).scale.setScalar(1);
            },
          },
          'manual matrices': {
            arrange() {
              scene.updateMatrixWorld();
              scene.matrixWorldAutoUpdate = false;
            },
          },
        };
        const differences = {};
        for (const [name, setup] of Object.entries(setups))
          differences[name] = differing(picture, await drawWidgets(widgets, setup));
        window.widgets.stage.set('behind.position', [3, 2.5, 1]);
        render();
        differences['a change under manual matrices is missing'] = colorAt(320, 50)[0] > 100 ? 0 : Infinity;
        return { plain, differences };
      },
      [[...widgets, plate], three],
    );
    expect(plain.lit).toBeGreaterThan(50_000);
    expect(Math.min(plain.sunk[0], plain.plate[0])).toBeGreaterThan(100);
    expect(plain.behind).toEqual([0, 0, 68]);
    for (const [name, count] of Object.entries(differences)) expect(count, name).toBeLessThan(40);
  });

  test(`override passes, raycasts and bounds do not meet the widgets, on the ${three} three`, async ({
    openPage,
  }) => {
    const page = await openPage(module, three);
    const found = await page.evaluate(async (widgets) => {
      await setUp();
      await start({ widgets });
      const shown = pixels();
      const ray = new THREE.Raycaster();
      let hits = 0;
      for (let at = 0; at < 1600; at++) {
        ray.setFromCamera({ x: (at % 40) / 20 - 1, y: Math.floor(at / 40) / 20 - 1 }, camera);
        hits += ray.intersectObject(scene).length;
      }
      scene.overrideMaterial = new THREE.MeshNormalMaterial({ side: THREE.DoubleSide });
      render();
      const phantoms = differing(pixels());
      scene.overrideMaterial = null;
      render();
      const hasBounds = !new THREE.Box3().setFromObject(scene).isEmpty();
      return { hits, phantoms, hasBounds, changed: differing(shown, pixels()) };
    }, widgets);
    expect(found).toEqual({ hits: 0, phantoms: 0, hasBounds: false, changed: 0 });
  });
}

test('what is unsupported is reported, once', async ({ openPage }) => {
  const page = await openPage(module, 'oldest');
  const found = await page.evaluate(async (widgets) => {
    await setUp({ reverseDepthBuffer: true });
    canvas.style.cssText = 'width: 300px; height: 300px; object-fit: contain';
    camera.projectionMatrix.elements[4] = 0.2;
    await start({ widgets });
    const wrong = { eventSource: { current: canvas }, viewport: { x: 0 }, occluders: scene };
    return [...problems, await start({}, wrong).catch(({ message }) => message)];
  }, widgets);
  expect(found).toEqual(
    [
      /one perspective or orthographic/,
      /object-fit/,
      /reversed depth/,
      /eventSource.*viewport.*occluders/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
