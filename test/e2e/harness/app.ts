import type { Page } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PageErrors } from './page-errors';

export const windowSize = { width: 1280, height: 720 };

export type Action = () => Promise<unknown>;

/** The editor under test, driven in the same words whichever host it runs in. */
export abstract class App {
  abstract readonly kind: 'browser' | 'desktop';
  /** A new one after each restart. */
  page!: Page;
  readonly errors = new PageErrors();

  /** `folder` is the test's own, and is removed after it. */
  constructor(protected readonly folder: string) {}

  /** A path in the test's own folder. */
  path(name = '.') {
    return join(this.folder, 'files', name);
  }

  /** Writes a file in the test's own folder, as JSON unless it is text or bytes, and gives its path. */
  writeFile(name: string, content: unknown) {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content));
    return this.path(name);
  }

  /** Chooses a menu item by its labels, leaving out any closing ellipsis: `menu('File', 'Save As')`. */
  abstract menu(...labels: string[]): Promise<void>;

  /**
   * Answers the file or folder dialog that `action` opens. Give a header first and then its data
   * files: a browser needs them all, and a desktop dialog for one file takes the first.
   */
  abstract choose(paths: string | string[], action: Action): Promise<void>;

  /**
   * Waits for the file that `action` saves or downloads, and gives its path. Files written beside it
   * are there too. With no name, it keeps the one that the app suggests.
   */
  abstract saved(action: Action, name?: string): Promise<string>;

  /** Waits for the window or tab that `action` opens, and drives that one from now on. */
  async newWindow(action: Action) {
    const [page] = await Promise.all([this.page.context().waitForEvent('page'), action()]);
    this.errors.watch(page);
    await this.adopt(page);
    await page.waitForFunction(() => document.title.endsWith(' – Widgetry'));
    return page;
  }

  /** Goes back to a window or tab that is open. */
  async switchTo(page: Page) {
    this.page = page;
    await page.bringToFront();
  }

  /** The scene in each backup that is stored. */
  abstract backupTexts(): Promise<string[]>;

  abstract start(): Promise<void>;

  /** Starts on an empty scene, which is quicker than on the example. */
  abstract startEmpty(): Promise<void>;

  /** `kill` gives the app no chance to tidy up. */
  abstract stop(how: 'quit' | 'kill'): Promise<void>;

  /** Starts again with the same settings and storage. */
  async restart(how: 'quit' | 'kill' = 'quit') {
    await this.stop(how);
    await this.start();
  }

  /** Drops files or folders from the desktop on the window. */
  async drop(paths: string[], at = { x: 640, y: 300 }) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, ...at, data });
    }
    await session.detach();
  }

  protected async adopt(page: Page) {
    this.page = page;
    page.setDefaultTimeout(30_000);
    await page.locator('#root > *').first().waitFor({ state: 'attached' });
  }
}
