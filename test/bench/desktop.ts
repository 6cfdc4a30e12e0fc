import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveBuild } from '../../src-main/cli/serve-build';
import { type App, windowSize } from '../e2e/harness/app';
import { BrowserApp } from '../e2e/harness/browser-app';
import { DesktopApp } from '../e2e/harness/desktop-app';
import { electronPath, launchChromium, root } from '../e2e/harness/engines';
import { hasPicture, writeScan } from './large-scan';

/** Proportional set sizes, which count shared pages once. Software WebGL keeps its textures in the GPU process. */
function bytesHeldBy(processes: number[]) {
  const sizeOf = (id: number) => {
    try {
      return 1024 * Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))[1]);
    } catch {
      return 0;
    }
  };
  return processes.reduce((sum, id) => sum + sizeOf(id), 0);
}

async function measureOpening(
  app: App,
  listProcesses: () => Promise<number[]>,
  folder: string,
  side: number,
) {
  const path = writeScan(folder, side);
  const launched = performance.now();
  await app.start();
  let sampler;
  try {
    const windowMs = performance.now() - launched;
    await app.page.waitForFunction(hasPicture);
    const examplePictureMs = performance.now() - launched;
    await app.menu('File', 'New Scene');
    await app.page.waitForTimeout(3000);
    await app.page.evaluate(() => {
      window.longestTask = 0;
      new PerformanceObserver((list) =>
        list
          .getEntries()
          .forEach(({ duration }) => (window.longestTask = Math.max(window.longestTask, duration))),
      ).observe({ type: 'longtask' });
    });
    const processes = await listProcesses();
    const atRest = bytesHeldBy(processes);
    let peak = atRest;
    sampler = setInterval(() => (peak = Math.max(peak, bytesHeldBy(processes))), 200);
    const opened = performance.now();
    await app.choose(path, () => app.menu('File', 'Open Volume'));
    await app.page.waitForFunction(hasPicture, null, { timeout: 240_000 });
    const firstPictureMs = performance.now() - opened;
    await app.page.waitForFunction(() => widgetry.viewer.isSettled, null, { timeout: 240_000 });
    const longestTaskMs = await app.page.evaluate(() => window.longestTask);
    return {
      windowMs,
      examplePictureMs,
      firstPictureMs,
      longestTaskMs,
      atRestMB: atRest / 1e6,
      peakMB: peak / 1e6,
      peakBytesPerVoxel: peak / side ** 3,
    };
  } finally {
    clearInterval(sampler);
    await app.stop('kill');
  }
}

function openInElectron(folder: string, side: number) {
  const app = new DesktopApp(mkdtempSync(join(folder, 'app-')), []);
  const processes = () => app.electron.evaluate(({ app }) => app.getAppMetrics().map(({ pid }) => pid));
  return measureOpening(app, processes, folder, side);
}

/** The browser edition, on an engine as new as the one that the desktop app targets. */
async function openInChromium(folder: string, side: number) {
  const [browser, server] = [await launchChromium(), await serveBuild(join(root, 'dist/editor'))];
  try {
    const app = new BrowserApp(folder, await browser.newContext({ viewport: windowSize }), server.url);
    const session = await browser.newBrowserCDPSession();
    const processes = async () =>
      (await session.send('SystemInfo.getProcessInfo')).processInfo.map(({ id }) => id);
    return await measureOpening(app, processes, folder, side);
  } finally {
    await browser.close();
    server.close();
  }
}

export async function measureDesktop() {
  if (!electronPath || process.platform !== 'linux') {
    console.error('Skipping start-up and memory, which need Electron on Linux.');
    return {};
  }
  const folder = mkdtempSync(join(tmpdir(), 'widgetry-bench-'));
  try {
    return {
      open256: await openInElectron(folder, 256),
      open512: await openInElectron(folder, 512),
      open512InChromium: await openInChromium(folder, 512),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
