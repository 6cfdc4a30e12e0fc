import type { BrowserContext, Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Action, App } from './app';

export class BrowserApp extends App {
  readonly kind = 'browser';

  constructor(
    folder: string,
    private readonly context: BrowserContext,
    private readonly url: string,
  ) {
    super(folder);
  }

  async start(fragment = '') {
    // A test cannot answer the dialogs that save in place. Without them the editor acts as in Firefox and Safari.
    await this.context.addInitScript(() => {
      delete window.showOpenFilePicker;
      delete window.showSaveFilePicker;
    });
    const page = await this.context.newPage();
    this.errors.watch(page);
    await page.goto(this.url + fragment);
    await this.adopt(page);
  }

  protected override adopt(page: Page) {
    // A standing listener keeps dialogs intercepted, so that none opens before `choose` is ready.
    page.on('filechooser', () => {});
    return super.adopt(page);
  }

  startEmpty() {
    return this.start('#new');
  }

  backupTexts() {
    return this.page.evaluate(async () => {
      const resultOf = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await resultOf(indexedDB.open('widgetry-backups'));
      const backups = await resultOf(database.transaction('backups').objectStore('backups').getAll());
      return backups.map(({ text }) => text);
    });
  }

  async stop() {
    await this.page?.close();
  }

  async menu(...labels: string[]) {
    for (const [depth, label] of labels.entries()) {
      const menu = depth === 0 ? this.page.getByRole('menubar') : this.page.getByRole('menu').nth(depth - 1);
      const text = this.page
        .getByText(label, { exact: true })
        .or(this.page.getByText(`${label}…`, { exact: true }));
      await menu.locator(text).first().click();
    }
  }

  async choose(paths: string | string[], action: Action) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    await chooser.setFiles(paths);
  }

  async saved(action: Action, name?: string) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    const content = readFileSync(await download.path());
    if (!download.suggestedFilename().endsWith('.zip')) {
      return this.writeFile(name ?? download.suggestedFilename(), content);
    }
    const [[mainName, main], ...companions] = Object.entries(unzipSync(content));
    for (const [path, bytes] of companions) this.writeFile(join(dirname(name ?? '.'), path), bytes);
    return this.writeFile(name ?? mainName, main);
  }
}
