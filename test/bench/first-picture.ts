import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveBuild } from '../../src-main/cli/serve-build';
import { windowSize } from '../e2e/harness/app';
import { launchChromium, root } from '../e2e/harness/engines';
import { writeScan } from './large-scan';
import { report } from './measure';
import { buildReleasedEditor } from './release';

/**
 * Runs in the editor's page, from just before a file is chosen. A picture counts once the GPU has drawn it, and
 * only if the scan lights up the middle of the viewport.
 */
function watchPictures() {
  const { viewer } = widgetry;
  const { renderer } = viewer;
  const gl = renderer.getContext();
  const render = renderer.render.bind(renderer);
  const times = (window.pictureTimes = { start: Infinity });
  document.addEventListener('change', () => (times.start = performance.now()), true);
  renderer.render = (scene, camera) => {
    render(scene, camera);
    let casts = 0;
    scene.traverse(({ userData }) => (casts += userData.display?.casts ?? 0));
    if (scene !== viewer.scene || casts === 0 || (times.first && !viewer.isSettled)) return;
    const row = new Uint8Array(4 * 64);
    gl.readPixels(
      gl.drawingBufferWidth / 2,
      gl.drawingBufferHeight / 2 + 20,
      64,
      1,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      row,
    );
    if (row.some((part, at) => at % 4 === 3 && part < 16)) return;
    times.first ??= performance.now() - times.start;
    if (viewer.isSettled) times.final ??= performance.now() - times.start;
  };
}

/** The milliseconds from choosing a file in an editor to its first picture, and to its final one. */
async function timeOpening(name: string, editorFolder: string, path: string) {
  const browser = await launchChromium(['--disable-gpu-watchdog']);
  const server = await serveBuild(editorFolder);
  try {
    const page = await browser.newPage({ viewport: windowSize });
    await page.addInitScript(() => delete window.showOpenFilePicker);
    await page.goto(`${server.url}#new`);
    await page.waitForFunction(() => window.widgetry?.viewer?.isSettled);
    await page.evaluate(watchPictures);
    await page.getByRole('menubar').getByText('File', { exact: true }).click();
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('menu').getByText('Open Volume').click(),
    ]);
    await chooser.setFiles(path);
    await page.waitForFunction(() => window.pictureTimes.final, null, { timeout: 240_000, polling: 500 });
    const { first, final } = await page.evaluate(() => window.pictureTimes);
    report(`512³ ${name}`, { first, final });
    return { first, final };
  } finally {
    await browser.close();
    server.close();
  }
}

/** Opens a 16-bit file of 512³ voxels in today's editor and in the release's. */
export async function measureFirstPicture() {
  const folder = mkdtempSync(join(tmpdir(), 'widgetry-bench-'));
  try {
    const path = writeScan(folder, 512);
    const release = await timeOpening('release', buildReleasedEditor(), path);
    const ours = await timeOpening('widgetry', join(root, 'dist/editor'), path);
    return {
      firstPictureVsReleased: release.first / ours.first,
      finalPictureVsReleased: release.final / ours.final,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
