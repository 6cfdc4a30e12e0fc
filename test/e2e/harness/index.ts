import { test as base, type Browser, type Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveBuild } from '../../../src-main/cli/serve-build';
import { type App, windowSize } from './app';
import { BrowserApp } from './browser-app';
import { Builder } from './builder';
import { DesktopApp } from './desktop-app';
import { ensureDisplay } from './display';
import { Editor } from './editor';
import { launchChromium, root } from './engines';
import { PageErrors } from './page-errors';
import { bundlePage, type ThreeRelease } from './test-page';

export { expect } from '@playwright/test';

interface TestFixtures {
  /** What the app first shows, through `test.use`. */
  startsOn: 'nothing' | 'example';
  /** An empty folder that is removed after the test. */
  folder: string;
  /** The editor, started afresh in this project's host. */
  app: App;
  /** The same, with words for what users do to a scene. */
  editor: Editor;
  /** The same, with words for building behaviour, counting its edits and trying its export. For `@builds`. */
  builder: Builder;
  /** The same, with what only Electron can do. For `*.desktop.spec.ts`. */
  desktop: DesktopApp;
  /** Bundles a module into an empty page and opens that in Chromium. For `*.runtime.spec.ts`. */
  openPage(module: URL, three?: ThreeRelease): Promise<Page>;
}

interface WorkerFixtures {
  /** More switches for the engine, through `test.use`. */
  switches: string[];
  /** A virtual one for each worker where there is no other, so that workers share no focus or clipboard. */
  display: void;
  /** Launched on first use, so that Electron's scenarios do not pay for it. */
  sharedChromium(): Promise<Browser>;
  /** The address of a module's page. Each is bundled once. */
  bundled(module: URL, three?: ThreeRelease): Promise<string>;
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  startsOn: ['nothing', { option: true }],
  // Without a GPU, the engine's own compositor is quicker than one on Mesa.
  switches: [['--disable-gpu-compositing'], { option: true, scope: 'worker' }],

  display: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const stop = await ensureDisplay();
      await use();
      stop();
    },
    { scope: 'worker', auto: true },
  ],

  sharedChromium: [
    async ({ switches }, use) => {
      let browser: Browser | undefined;
      await use(async () => (browser ??= await launchChromium(switches)));
      await browser?.close();
    },
    { scope: 'worker' },
  ],

  bundled: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'widgetry-pages-')));
      const server = await serveBuild(folder);
      const paths = new Map<string, string>();
      await use(async (module, three = 'newest') => {
        const key = `${three} ${module}`;
        if (!paths.has(key)) paths.set(key, await bundlePage(module, folder, three));
        return server.url + paths.get(key);
      });
      server.close();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
    { scope: 'worker' },
  ],

  // Playwright's own `page` and `context` then use this browser too.
  browser: [async ({ sharedChromium }, use) => use(await sharedChromium()), { scope: 'worker' }],

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'widgetry-')));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },

  app: async ({ folder, startsOn, switches, sharedChromium }, use, info) => {
    const drive = async (app: App) => {
      mkdirSync(app.path());
      try {
        await (startsOn === 'example' ? app.start() : app.startEmpty());
        await use(app);
        if (info.status !== info.expectedStatus) {
          await app.page.screenshot({ path: info.outputPath('failure.png'), timeout: 5000 }).catch(() => {});
        }
      } finally {
        await app.stop('kill');
      }
      app.errors.expectNone();
    };
    if (info.project.name === 'electron') return drive(new DesktopApp(folder, switches));

    const server = await serveBuild(join(root, 'dist/editor'));
    const permissions = ['clipboard-read', 'clipboard-write'];
    const context = await (await sharedChromium()).newContext({ viewport: windowSize, permissions });
    await drive(new BrowserApp(folder, context, server.url)).finally(async () => {
      await context.close();
      server.close();
    });
  },

  editor: async ({ app }, use) => use(await new Editor(app).started()),

  builder: async ({ app }, use) => use(await new Builder(app).started()),

  desktop: async ({ app }, use) => use(app as DesktopApp),

  openPage: async ({ sharedChromium, bundled }, use) => {
    const context = await (await sharedChromium()).newContext({ viewport: windowSize });
    const errors = new PageErrors();
    await use(async (module, three) => {
      const page = await context.newPage();
      errors.watch(page);
      await page.goto(await bundled(module, three));
      return page;
    });
    await context.close();
    errors.expectNone();
  },
});
