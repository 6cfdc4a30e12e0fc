import { join } from 'node:path';
import { serveBuild } from '../../src-main/cli/serve-build';
import { windowSize } from '../e2e/harness/app';
import { root } from '../e2e/harness/engines';
import { report } from './measure';
import { median } from './page/timing';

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
  for (let step = 0; performance.now() - start < 2000; step++) {
    stage.moveCamera({ position: [x + Math.sin(step / 10), y, z] });
    await new Promise(requestAnimationFrame);
  }
  return (1000 * (viewer.frames - first)) / (performance.now() - start);
}

/** Runs in the editor's page. Gives the example's volume these fields, and takes the lamp away if it casts shadows. */
function editVolume(fields) {
  window.example ??= widgetry.stage.scene;
  const { widgets, actions, connections } = window.example;
  const isKept = (name: string) => !(fields.shadows && name.startsWith('lighting'));
  widgetry.history.edit('Edit the volume', (scene) => ({
    ...scene,
    widgets: widgets.map((widget) => (widget.id === 'volume' ? { ...widget, ...fields } : widget)),
    actions: actions.filter(({ id }) => isKept(id)),
    connections: connections.filter(({ to }) => isKept(to)),
  }));
}

/** The median frames a second of orbits around the example. Without a lamp, the shadows move with the camera. */
async function measureOrbits(page) {
  const kinds = { plain: {}, shadowed: { shadows: true }, hidden: { visible: false } };
  const rates = { plain: [], shadowed: [], hidden: [] };
  for (let round = 0; round < 3; round++) {
    for (const [kind, fields] of Object.entries(kinds)) {
      await page.evaluate(editVolume, fields);
      await page.waitForFunction(() => widgetry.viewer.isSettled);
      rates[kind].push(await page.evaluate(orbitRate));
    }
  }
  const [plain, shadowed, hidden] = Object.values(rates).map(median);
  return {
    orbitFramesPerSecond: plain,
    orbitWithoutVolume: hidden,
    orbitShare: plain / hidden,
    editorShadowOverFrame: plain / shadowed,
  };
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

    const orbits = await measureOrbits(page);

    const [few, many] = [await page.evaluate(timeDrags, 1000), await page.evaluate(timeDrags, 10_000)];
    report('drag step and commit', { 1000: few, 10_000: many });
    return { dragGrowth: many / few, idleFrames, ...orbits };
  } finally {
    await page.close();
    server.close();
  }
}
