import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveBuild } from '../../src-main/cli/serve-build';
import { launchChromium } from '../e2e/harness/engines';
import { bundlePage } from '../e2e/harness/test-page';
import { checkOutRelease } from './release';
import { writeScans } from './scans';

/** One browser for all the libraries, with the benchmark's page served beside the scans. */
export async function openBenchBrowser() {
  checkOutRelease();
  const folder = mkdtempSync(join(tmpdir(), 'widgetry-bench-'));
  const pagePath = await bundlePage(new URL('./page/main.ts', import.meta.url), folder);
  const server = await serveBuild(folder);
  await writeScans(join(folder, 'scans'));
  const browser = await launchChromium(['--disable-gpu-watchdog']);
  return {
    version: browser.version(),

    newPage: (viewport) => browser.newPage({ viewport }),

    /** Calls one of the page's measurements in a page of its own, so that none inherits another's garbage. */
    async measure(name: string, options = {}) {
      const page = await browser.newPage({ viewport: { width: 512, height: 512 } });
      page.on(
        'console',
        (message) => ['error', 'warning'].includes(message.type()) && console.error(message.text()),
      );
      try {
        await page.goto(server.url + pagePath);
        return await page.evaluate(([name, options]) => window.measurements[name](options), [name, options]);
      } finally {
        await page.close();
      }
    },

    async close() {
      await browser.close();
      server.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
