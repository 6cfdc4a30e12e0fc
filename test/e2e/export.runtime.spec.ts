import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { serveBuild } from '../../src-main/cli/serve-build';
import { expect, test } from './harness';
import { run } from './harness/command-line';
import { buildConsumer, makeConsumer } from './harness/consumer';
import { root } from './harness/engines';
import { PageErrors } from './harness/page-errors';
import { isOrange, pictureOf } from './harness/pictures';

test.describe('the packed library', { tag: '@export' }, () => {
  let folder: string, consumer, server;
  const errors = new PageErrors();
  const at = (name: string) => join(folder, name);
  const widgetry = async (...words: string[]) =>
    (await run(process.execPath, [consumer.bin, ...words], { cwd: folder })).stdout;

  test.beforeAll(async () => {
    folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'widgetry-consumer-')));
    consumer = await makeConsumer(folder);
    const setUp = `import * as THREE from 'three';
      const renderer = new THREE.WebGLRenderer();
      renderer.setSize(800, 600);
      Object.assign(window, { canvas: document.body.appendChild(renderer.domElement), scene: new THREE.Scene(), camera: new THREE.PerspectiveCamera(45, 4 / 3).translateZ(10) });
      renderer.setAnimationLoop(() => renderer.render(scene, camera));
      import('./extended.ts').then(({ stage }) => (window.stage = stage));`;
    writeFileSync(at('set-up.js'), setUp);
    writeFileSync(
      at('extended.html'),
      '<link rel="icon" href="data:,"><body style="margin: 0"><script type="module" src="./set-up.js"></script>',
    );
    await buildConsumer(folder, [
      'three/index.html',
      'react/index.html',
      'fiber/index.html',
      'extended.html',
    ]);
    server = await serveBuild(at('dist'));
  });
  test.beforeEach(({ page }) => errors.watch(page));
  test.afterEach(() => errors.expectNone());
  test.afterAll(() => {
    server?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  const drag = async ({ mouse }, [x, y], ...way: number[][]) => {
    await mouse.move(x, y);
    await mouse.down();
    for (const pixel of way) await mouse.move(...pixel);
    await mouse.up();
  };

  test('installs nothing else, runs in Node, and weighs under 70 kB for plain widgets', async () => {
    expect(consumer.installed).toEqual(['widgetry']);
    const script =
      "import { createStage } from 'widgetry/core'; console.log(createStage().add({ id: 'f', type: 'frame' }).kind.label)";
    expect(
      (await run(process.execPath, ['--input-type=module', '-e', script], { cwd: folder })).stdout.trim(),
    ).toBe('Frame');

    writeFileSync(
      at('least.js'),
      "import { mount } from 'widgetry/three'; import { defineWidget } from 'widgetry/core'; Object.assign(window, { mount, defineWidget });",
    );
    const { output } = await buildConsumer(folder, ['least.js'], { external: /^three/ });
    const needed = new Set(output.filter(({ isEntry }) => isEntry));
    for (const { imports } of needed)
      for (const chunk of output) if (imports.includes(chunk.fileName)) needed.add(chunk);
    const code = [...needed].map((chunk) => chunk.code).join('');
    expect([...needed].reduce((sum, chunk) => sum + gzipSync(chunk.code).length, 0)).toBeLessThan(70_000);
    expect([code.includes('planeChanged'), code.includes('sampler3D'), code.includes('NRRD')]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("the docs' snippets and the example applications compile, and a wrong name does not", async () => {
    const scene = JSON.parse(readFileSync(at('knot.widgets.json'), 'utf8'));
    writeFileSync(
      at('named.json'),
      JSON.stringify({ ...scene, widgets: [...scene.widgets, { id: '"; */ `${x}\n\u2028', type: 'node' }] }),
    );
    await widgetry('export', 'named.json', '--to', 'types', '-o', 'knot.d.ts');
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: 'es2022',
      module: 'preserve',
      jsx: 'react-jsx',
      types: [],
    };
    writeFileSync(
      at('tsconfig.json'),
      JSON.stringify({ compilerOptions, exclude: ['dist', 'node_modules'] }),
    );
    const { stdout } = await run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc')], {
      cwd: folder,
    }).catch((error) => error);
    expect(stdout).toBe('');
    expect(consumer.snippets.length).toBeGreaterThan(10);
  });

  test('one gesture gives the same signals in replay, the library, the HTML export and Preview', async ({
    page,
    editor,
  }) => {
    const strokes = [
      [
        [400, 517],
        [430, 500],
        [480, 530],
      ],
      [
        [400, 191],
        [420, 150],
      ],
    ];
    const events = strokes.flatMap(([[x, y], ...way]) => [
      { type: 'down', x, y },
      ...way.map(([x, y]) => ({ type: 'move', x, y })),
      { type: 'up' },
    ]);
    writeFileSync(at('gesture.json'), JSON.stringify({ viewport: [800, 600], events }));
    const { signals } = JSON.parse(await widgetry('replay', 'knot.widgets.json', 'gesture.json'));
    const wired = signals.filter(({ from }) => ['size.valueChanged', 'cutter.planeChanged'].includes(from));
    expect(wired.map(({ from }) => from)).toEqual([
      'size.valueChanged',
      'size.valueChanged',
      'cutter.planeChanged',
    ]);
    const rounded = (values) =>
      JSON.stringify(values, (_key, x) => (typeof x === 'number' ? Number(x.toFixed(9)) : x));
    const expected = rounded(wired.map(({ value }) => value));

    await page.goto(`${server.url}three/index.html`);
    for (const stroke of strokes) await drag(page, ...stroke);
    const printed = (await page.locator('output').textContent()).trim().split('\n');
    expect(rounded(printed.map((line) => JSON.parse(line)[1]))).toBe(expected);

    const play = async (where, { x, y }) => {
      await where.evaluate(() =>
        widgetry.stage.output.connect((_name, value) => (window.heard ??= []).push(value)),
      );
      for (const stroke of strokes) await drag(where, ...stroke.map(([u, v]) => [u + x, v + y]));
      return rounded(await where.evaluate(() => heard));
    };
    await widgetry('export', 'knot.widgets.json', '--to', 'html', '-o', 'knot.html');
    await page.setViewportSize({ width: 800, height: 600 });
    await page.goto(pathToFileURL(at('knot.html')).href);
    expect(await play(page, { x: 0, y: 0 })).toBe(expected);

    await editor.open(at('knot.widgets.json'));
    await expect(editor.page).toHaveTitle('knot – Widgetry');
    await editor.mode('Preview');
    const { width, height } = await editor.canvas.boundingBox();
    await editor.page.setViewportSize({ width: 1280 + 800 - width, height: 720 + 600 - height });
    await expect.poll(() => editor.canvas.boundingBox()).toMatchObject({ width: 800, height: 600 });
    expect(await play(editor.page, await editor.canvas.boundingBox())).toBe(expected);
  });

  test("the application's orbit controls get what the widgets leave", async ({ page }) => {
    await page.goto(`${server.url}three/index.html`);
    await drag(page, [700, 50], [550, 50]);
    await drag(page, [255, 300], [200, 300]);
    await expect(page.locator('output')).toBeEmpty();
  });

  test('two scenes work side by side in React', async ({ page }) => {
    await page.goto(`${server.url}react/index.html`);
    const sizes = page.locator('output');
    await expect(sizes).toHaveText(['1', '1']);
    const before = await page.screenshot({ clip: { x: 400, y: 0, width: 400, height: 300 } });
    await drag(page, [600, 259], [790, 259]);
    await expect(sizes).toHaveText(['1', '1.5']);
    expect(pictureOf(before).count(isOrange)).toBeGreaterThan(10);
    expect(
      pictureOf(await page.screenshot()).count((color, x) => x > 660 && isOrange(color)),
    ).toBeGreaterThan(10);
    await page.getByRole('region', { name: 'Right' }).getByRole('button').click();
    await expect(sizes).toHaveText(['1', '1']);
  });

  test('in React Three Fiber, a gizmo drags the selected boxes, which stay selected, and the drag is undone', async ({
    page,
  }) => {
    await page.goto(`${server.url}fiber/index.html`);
    const readout = page.locator('output');
    const boxesAt = async (...pixels: number[][]) => {
      const picture = pictureOf(await page.screenshot());
      return pixels.map(([x, y]) => isOrange(picture.at(x - 25, y + 15)));
    };
    await expect.poll(() => boxesAt([200, 300], [600, 300])).toEqual([true, true]);
    await page.mouse.click(200, 300);
    await expect(readout).toHaveText('-2.0, 0.0, 0.0');
    await drag(page, [200, 240], [230, 200], [230, 140]);
    await expect(readout).toHaveText('-2.0, 1.0, 0.0');
    await page.keyboard.down('Shift');
    await page.mouse.click(600, 300);
    await expect(readout).toHaveText('0.0, 0.5, 0.0');
    await drag(page, [460, 250], [560, 250]);
    await page.keyboard.up('Shift');
    await expect.poll(() => boxesAt([300, 200], [700, 300], [200, 300])).toEqual([true, true, false]);
    for (const text of ['0.0, 0.5, 0.0', '0.0, 0.0, 0.0']) {
      await page.getByRole('button', { name: 'Undo' }).click();
      await expect(readout).toHaveText(text);
    }
    await expect.poll(() => boxesAt([200, 300], [600, 300])).toEqual([true, true]);
    await page.mouse.click(400, 550);
    await expect(readout).toHaveText('No selection');
  });

  test("the docs' own widget, action and skin work", async ({ page }) => {
    await page.goto(`${server.url}extended.html`);
    await page.waitForFunction(() => window.stage);
    await drag(page, [472, 300], [544.4, 300]);
    expect(await page.evaluate(() => stage.get('area.areaChanged'))).toBeCloseTo(4 * Math.PI, 1);
    await expect.poll(async () => pictureOf(await page.screenshot()).at(255, 300)).toEqual([0, 255, 0, 255]);
  });

  test('an exported page shows its volume offline, and render draws it at any size', async ({
    page,
    context,
  }) => {
    const scene = join(root, 'assets/examples/control-panel.widgets.json');
    await widgetry('export', scene, '--to', 'html', '-o', 'page.html');
    await context.setOffline(true);
    await page.goto(pathToFileURL(at('page.html')).href);
    await expect.poll(async () => pictureOf(await page.screenshot()).count(isOrange)).toBeGreaterThan(1500);
    await expect(page.getByText('Probed value 602')).toBeVisible();

    await widgetry('render', scene, '-o', 'wide.png', '--size', '4040x200', '--transparent');
    const picture = pictureOf(readFileSync(at('wide.png')));
    expect([picture.width, picture.height, picture.at(1000, 100)[3]]).toEqual([4040, 200, 0]);
    // The volume lies across the seam between the first two tiles, at 2048.
    expect(picture.count(([, , , alpha], x) => x > 1970 && x < 2120 && alpha > 200)).toBeGreaterThan(8000);
  });
});
