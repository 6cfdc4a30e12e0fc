import { expect, test } from './harness';
import { threeReleases } from './harness/test-page';

const module = new URL('./pages/application-page.ts', import.meta.url);
/** Pixels to a unit, in a view that is 300 pixels high. */
const perUnit = 150 / (10 * Math.tan(Math.PI / 8));
const knob = { id: 'knob', type: 'node', radius: 0.5 };

/** Drags between two pixels of the page. Gives how far the knob has moved, in pixels, and puts it back. */
async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to);
  await page.mouse.up();
  const [x, y] = await page.evaluate(() => {
    const point = widgets.stage.get('knob.pointChanged');
    widgets.stage.set('knob.position', [0, 0, 0]);
    return point;
  });
  return [x, y].map((part) => Math.round(100 * part * perUnit) / 100 + 0);
}

async function openKnob(openPage, three?) {
  const page = await openPage(module, three);
  await page.evaluate((knob) => Object.assign(window, { knob }) && setUp(), knob);
  return page;
}

for (const three of threeReleases) {
  test(`a drag is exact in a transformed group, and only what is seen takes it, on the ${three} three`, async ({
    openPage,
  }) => {
    const page = await openKnob(openPage, three);
    const tryDrag = () => drag(page, [200, 150], [260, 120]);
    await page.evaluate(async () => {
      window.occluders = [];
      window.group = new THREE.Group().rotateZ(Math.PI / 2);
      group.scale.set(2, 3, 0.5);
      await start(
        { widgets: [knob], actions: [{ id: 'view', type: 'camera' }] },
        { scene: scene.add(group).children[0], occluders },
      );
    });
    expect(await tryDrag(), 'turned and stretched').toEqual([30 / 2, -60 / 3]);
    const moved = await page.evaluate(() => {
      widgets.stage.set('view.position', [1, 0, 20]);
      const place = camera.position.toArray();
      camera.position.set(0, 0, 10);
      camera.rotation.set(0, 0, 0);
      group.rotation.set(0, 0, 0);
      group.scale.setScalar(1);
      return place;
    });
    expect(moved).toEqual([expect.closeTo(0), expect.closeTo(2), 10]);

    for (const [change, isTaken] of [
      [() => scene.add(occluders[occluders.push(wall('#f00', [0, 0, 2])) - 1]), false],
      [() => widgets.stage.widget('knob').set({ onTop: true }), true],
      [() => widgets.stage.widget('knob').set({ onTop: false }), false],
      [() => (occluders[0].visible = false), true],
      [() => Object.assign(occluders[0], { visible: true }).translateZ(-2), true],
      [() => Object.assign(camera, { far: 9 }).updateProjectionMatrix(), false],
      [() => Object.assign(camera, { far: 11 }).updateProjectionMatrix(), true],
      [() => camera.layers.set(3), false],
      [() => widgets.object.layers.set(3), true],
    ]) {
      await page.evaluate(`void (${change})(), render()`);
      expect(await tryDrag(), String(change)).toEqual(isTaken ? [60, 30] : [0, 0]);
    }
    expect(await page.evaluate(() => (render(), colorAt(200, 150)[2])), 'drawn on its layer').toBeGreaterThan(
      100,
    );
  });
}

test('a canvas with padding, turned by CSS or shared by viewports drags exactly, and keeps its panels', async ({
  openPage,
}) => {
  const page = await openKnob(openPage);
  await page.evaluate(async () => {
    const controls = [
      { id: 'p', type: 'page' },
      { id: 'b', type: 'button', parent: 'p', offset: [0, 0], size: [40, 20], text: 'B' },
    ];
    window.area = { x: 0, y: 0, width: 400, height: 300 };
    await start({ widgets: [knob], controls }, { viewport: () => area });
  });
  const box = 'display: block; width: 400px; height: 300px;';
  for (const [css, bodyCss, middle, way, corner] of [
    ['padding: 30px 10px 0 50px; border: 5px solid', '', [255, 185], [60, 30], [55, 35]],
    ['transform: rotate(90deg); margin-top: 50px', '', [200, 200], [-30, 60], [330, 0]],
    ['rotate: 180deg; translate: 50% 10px; padding-left: 20px', '', [410, 160], [-60, -30], [570, 290]],
    [
      '',
      'transform-origin: 0 0; transform: translate(500px, 0) scale(-1, 2)',
      [300, 300],
      [-60, 15],
      [460, 0],
    ],
  ]) {
    await page.evaluate(
      ([css, bodyCss]) => {
        canvas.style.cssText = css;
        document.body.style.cssText = `margin: 0; ${bodyCss}`;
        render();
      },
      [box + css, bodyCss],
    );
    expect(await drag(page, middle, [middle[0] + 60, middle[1] - 30]), css + bodyCss).toEqual(way);
    const { x, y } = await page.getByRole('button').boundingBox();
    expect(
      [x, y].map((part) => Math.round(part) + 0),
      css + bodyCss,
    ).toEqual(corner);
  }

  await page.evaluate((box) => {
    canvas.style.cssText = box;
    document.body.style.cssText = 'margin: 0';
    window.area = { x: 200, y: 100, width: 200, height: 150 };
    widgets.stage.widget('knob').set({ radius: 6 });
    render();
  }, box);
  expect(await drag(page, [198, 175], [150, 175]), 'beside the viewport').toEqual([0, 0]);
  expect(await drag(page, [300, 175], [180, 175])).toEqual([-240, 0]);
  expect(await page.getByRole('button').boundingBox()).toMatchObject({ x: 200, y: 100 });
});

test('an event source hears for the canvas, and the application keeps its clicks, keys and styles', async ({
  openPage,
}) => {
  const page = await openKnob(openPage);
  const stylesOf = () =>
    page.evaluate(() => [holder.style.cursor, holder.style.touchAction, holder.tabIndex]);
  const takeHeard = () => page.evaluate(() => heard.splice(0));
  await page.evaluate(async () => {
    document.body.innerHTML = `<div id="holder" style="position: relative; padding-left: 100px; cursor: grab; touch-action: pan-y">
      <div style="position: absolute; inset: 0"></div>
      <button style="position: absolute; left: 308px; top: 140px">Own</button></div>`;
    holder.prepend(canvas);
    window.heard = [];
    for (const name of ['click', 'dblclick', 'keydown'])
      document.addEventListener(name, ({ key }) => heard.push(key ?? name), { capture: name !== 'keydown' });
    await start({ widgets: [knob, { ...knob, id: 'other', position: [0, 3, 0] }] }, { eventSource: holder });
    holder.focus();
  });
  await page.keyboard.press(']');
  expect(await takeHeard(), 'no widget has the focus').toEqual([']']);
  expect(await drag(page, [295, 150], [255, 150])).toEqual([-40, 0]);
  await page.mouse.dblclick(295, 150);
  await page.keyboard.press(']');
  expect(await takeHeard()).toEqual([]);
  expect(await drag(page, [312, 150], [314, 150]), 'on a button').toEqual([0, 0]);
  await page.mouse.click(450, 250);
  await page.keyboard.press('[');
  expect(await takeHeard()).toEqual(['click', 'click', '[']);

  await page.mouse.move(295, 150);
  expect(await stylesOf()).toEqual(['pointer', 'none', 0]);
  await page.evaluate(() => widgets.dispose());
  expect(await stylesOf()).toEqual(['grab', 'pan-y', -1]);

  const afterLaterControls = await page.evaluate(async () => {
    await start({});
    canvas.style.touchAction = 'none';
    widgets.dispose();
    return canvas.style.touchAction;
  });
  expect(afterLaterControls).toBe('none');
});

test('under pointer lock, the middle of the view presses and turning the camera drags', async ({
  openPage,
}) => {
  const page = await openKnob(openPage);
  await page.evaluate(async () => {
    await start({ widgets: [knob] });
    canvas.addEventListener('click', () => canvas.requestPointerLock(), { once: true });
    window.moves = 0;
  });
  await page.mouse.click(20, 20);
  await page.waitForFunction(() => document.pointerLockElement);
  await page.mouse.down();
  await page.evaluate(() => document.addEventListener('mousemove', () => moves++));
  await page.mouse.move(30, 20);
  await page.evaluate(() => (camera.translateX(2), render()));
  await page.mouse.up();
  const { point, moves } = await page.evaluate(() => ({
    point: widgets.stage.get('knob.pointChanged'),
    moves,
  }));
  expect(point).toEqual([expect.closeTo(2, 6), 0, 0]);
  expect(moves, "the camera's controls hear the mouse").toBeGreaterThan(0);
});

for (const three of threeReleases) {
  test(`a gizmo drags an attached mesh far from the origin, under manual matrices, on the ${three} three`, async ({
    openPage,
  }) => {
    const page = await openKnob(openPage, three);
    await page.evaluate(async () => {
      const site = new THREE.Group().rotateZ(1);
      site.position.set(500_000, 5_400_000, 0);
      site.scale.set(-2, 1, 1);
      camera.position.add(site.position);
      window.mesh = wall('#f0f', [0, 0, 0], 0.5, 0.5);
      scene.add(site.add(mesh)).updateMatrixWorld();
      scene.matrixWorldAutoUpdate = false;
      await start({
        widgets: [{ id: 'gizmo', type: 'gizmo', space: 'world', constantSize: true, onTop: true }],
      });
      widgets.attach('gizmo', mesh);
      window.edits = [];
      widgets.edited.connect((edit) => edits.push(edit));
      render();
    });
    const isMeshAt = (x, y) =>
      page.evaluate(([x, y]) => (render(), colorAt(x - 6, y + 6).join() === '255,0,255'), [x, y]);
    await page.mouse.move(260, 150);
    await page.mouse.down();
    await page.mouse.move(320, 100);
    expect([await isMeshAt(200, 150), await isMeshAt(260, 150)]).toEqual([false, true]);
    await page.mouse.up();
    await page.evaluate(() => edits.pop().undo());
    expect([await isMeshAt(200, 150), await page.evaluate(() => [...mesh.position])]).toEqual([
      true,
      [0, 0, 0],
    ]);

    await page.evaluate(() => (mesh.translateY(1), mesh.updateMatrixWorld(), render()));
    const [x, y] = [200 - Math.sin(1) * perUnit, 150 - Math.cos(1) * perUnit].map(Math.round);
    expect(
      Math.min(...(await page.evaluate(([x, y]) => colorAt(x, y), [x, y]))),
      'the white centre',
    ).toBeGreaterThan(120);
  });
}
