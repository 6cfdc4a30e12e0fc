import { join } from 'node:path';
import { serveBuild } from '../../src-main/cli/serve-build';
import { windowSize } from '../e2e/harness/app';
import { root } from '../e2e/harness/engines';

/** Runs in the editor's page. No frame is drawn between the steps, as they never yield to the event loop. */
async function timeDrags(count: number) {
  const { history, viewer, stage } = widgetry;
  const widgets = Array.from({ length: count }, (_, i) => ({
    id: `n${i}`,
    type: 'node',
    position: i === 0 ? [0, 0, 0] : [2 + (i % 100) / 4, Math.floor(i / 100) / 4, 0],
  }));
  history.load({ ...stage.scene, camera: {}, widgets, actions: [], connections: [] });
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const times = [];
  for (let drag = 0; drag < 600; drag++) {
    const [x, y] = viewer.view.toScreen(stage.widget('n0').position);
    viewer.presenter.handle({ type: 'down', x, y });
    await Promise.resolve();
    const start = performance.now();
    viewer.presenter.handle({ type: 'move', x: x + (drag % 2 ? 10 : -10), y });
    viewer.presenter.handle({ type: 'up' });
    // React brings the panels up to date in a microtask.
    await Promise.resolve().then().then();
    times.push(performance.now() - start);
  }
  if (history.position !== times.length) throw new Error('Not every drag was committed.');
  return times.slice(200).sort((a, b) => a - b)[200];
}

/** Runs in the editor's page. Frames a second while the camera moves in every frame. */
async function orbitRate() {
  const { stage, viewer } = widgetry;
  const [x, y, z] = stage.camera.position;
  const [start, first] = [performance.now(), viewer.frames];
  for (let step = 0; performance.now() - start < 4000; step++) {
    stage.moveCamera({ position: [x + Math.sin(step / 10), y, z] });
    await new Promise(requestAnimationFrame);
  }
  return (1000 * (viewer.frames - first)) / (performance.now() - start);
}

/** The built editor, as users get it. */
export async function measureEditor(browser) {
  const server = await serveBuild(join(root, 'dist/editor'));
  const page = await browser.newPage(windowSize);
  try {
    await page.goto(server.url);
    await page.waitForFunction(() => document.title !== 'Widgetry' && widgetry.viewer?.isSettled);
    const framesSoFar = () => page.evaluate(() => widgetry.viewer.frames);
    const before = await framesSoFar();
    await page.waitForTimeout(5000);
    const idleFrames = (await framesSoFar()) - before;

    const orbitFramesPerSecond = await page.evaluate(orbitRate);
    await page.evaluate(() =>
      widgetry.history.edit('Cast shadows', (scene) => ({
        ...scene,
        widgets: scene.widgets.map((widget) =>
          widget.id === 'volume' ? { ...widget, shadows: true } : widget,
        ),
      })),
    );
    await page.waitForFunction(() => widgetry.viewer.isSettled);
    const orbitWithShadows = await page.evaluate(orbitRate);
    await page.evaluate(() => widgetry.stage.set('volume.visible', false));
    const orbitWithoutVolume = await page.evaluate(orbitRate);

    const [few, many] = [await page.evaluate(timeDrags, 1000), await page.evaluate(timeDrags, 10_000)];
    console.error(
      'drag step and commit'.padEnd(24),
      JSON.stringify({ 1000: few.toFixed(2), 10_000: many.toFixed(2) }),
    );
    return {
      dragGrowth: many / few,
      idleFrames,
      orbitFramesPerSecond,
      orbitWithoutVolume,
      orbitShare: orbitFramesPerSecond / orbitWithoutVolume,
      editorShadowOverFrame: orbitFramesPerSecond / orbitWithShadows,
    };
  } finally {
    await page.close();
    server.close();
  }
}
