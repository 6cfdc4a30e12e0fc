import { _electron, type ElectronApplication, expect } from '@playwright/test';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Action, App, windowSize } from './app';
import { run } from './command-line';
import { electronPath, engineSwitches, root } from './engines';

/** Lives in the main process, where it stands in for the person at the native dialogs. */
interface Answers {
  open?: string[];
  save?: { folder: string; name?: string };
  /** The label of the button to press in a message box; otherwise it is cancelled. */
  button?: string;
  questions: string[];
  /** Where the last dialog for opening began. */
  startFolder?: string;
}
declare const answers: Answers;
declare function menuOf(window: Electron.BrowserWindow): Electron.Menu | undefined;
declare function letAppStart(): void;

export class DesktopApp extends App {
  readonly kind = 'desktop';
  electron!: ElectronApplication;
  readonly dataFolder = join(this.folder, 'data');
  #process: ChildProcess | undefined;
  /** Its pipes close when its helper processes, which write to the data folder, have ended too. */
  #ended: Promise<unknown> | undefined;

  constructor(
    folder: string,
    private readonly switches: string[],
  ) {
    super(folder);
  }

  async start(...files: string[]) {
    const isFirstStart = mkdirSync(this.dataFolder, { recursive: true }) !== undefined;
    this.electron = await _electron.launch({
      executablePath: electronPath!,
      args: ['-r', join(root, 'test/e2e/harness/hold-start.cjs'), ...this.#commandLine(files)],
    });
    this.#process = this.electron.process();
    this.#ended = once(this.#process, 'close');
    await this.#standInForDialogs();
    await this.#watchMenus();
    if (isFirstStart) await this.#placeWindowBeforeLoading();
    await this.electron.evaluate(() => letAppStart());
    const page = await this.electron.firstWindow();
    this.errors.watch(page);
    await this.adopt(page);
    if (isFirstStart)
      expect(await page.evaluate(() => ({ width: innerWidth, height: innerHeight }))).toEqual(windowSize);
  }

  async startEmpty() {
    const path = join(this.folder, 'start/empty.widgets.json');
    mkdirSync(dirname(path));
    writeFileSync(path, '{ "format": "widgetry.scene", "version": 1 }');
    await this.start(path);
    await expect(this.page).toHaveTitle('empty – Widgetry');
  }

  /** Launches the app a second time, and waits until that launch has sent its files to the first and ended. */
  async launchAgain(...files: string[]) {
    await run(electronPath!, this.#commandLine(files));
  }

  async stop(how: 'quit' | 'kill') {
    const child = this.#process;
    if (child?.exitCode === null && child.signalCode === null) {
      if (how === 'quit') await this.electron.close();
      // Playwright starts the app as the leader of a process group, which holds its helpers too.
      else process.kill(process.platform === 'win32' ? child.pid! : -child.pid!, 'SIGKILL');
    }
    await this.#ended;
  }

  async menu(...labels: string[]) {
    const shown = await this.electron.browserWindow(this.page);
    const click = () =>
      shown.evaluate((window, labels) => {
        let items = menuOf(window)?.items;
        let item;
        for (const label of labels) {
          // On macOS a label may end with its key.
          item = items?.find(
            (each) =>
              each.label.replace(/…?( \([⌥⇧]*\w+\))?$/, '') === label ||
              each.label.replace(/…$/, '') === label.replaceAll('&', '&&'),
          );
          items = item?.submenu?.items;
        }
        if (!item?.enabled) return item ? 'disabled' : 'missing';
        item.click();
        return 'clicked';
      }, labels);
    await this.page.evaluate(() => {
      window.commandHeard = new Promise((resolve) => {
        const stop = widgetryBridge.on('command', () => setTimeout(() => resolve(stop())));
      });
    });
    await expect.poll(click, { message: labels.join(' > ') }).toBe('clicked');
    await this.page.evaluate(() => window.commandHeard);
  }

  async choose(paths: string | string[], action: Action) {
    await this.#answer({ open: [paths].flat() });
    await action();
    await expect.poll(() => this.electron.evaluate(() => answers.open), 'a file dialog').toBeUndefined();
  }

  async saved(action: Action, name?: string) {
    const folder = dirname(this.path(name ?? 'file'));
    mkdirSync(folder, { recursive: true });
    const before = this.#stamps();
    await this.#answer({ save: { folder, name: name && this.path(name) } });
    await action();
    // With no dialog, the app has saved to the file that it had already.
    const written = async () => {
      const { save } = await this.electron.evaluate(() => answers);
      const changed = [...this.#stamps()].filter(([path, stamp]) => before.get(path) !== stamp);
      return changed.map(([path]) => path).find((path) => !save?.name || path === save.name);
    };
    await expect.poll(written, 'a saved file').toBeDefined();
    const path = (await written())!;
    await this.#answer({ save: undefined });
    return path;
  }

  /** Answers the next save dialog, without waiting for a file. */
  saveTo(path: string) {
    return this.#answer({ save: { folder: dirname(path), name: path } });
  }

  /** Sets the button to press in native message boxes from now on. */
  pressInMessageBoxes(button: string) {
    return this.#answer({ button });
  }

  async backupTexts() {
    const folder = join(this.dataFolder, 'backups');
    const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
    return names.map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).text);
  }

  startFolder() {
    return this.electron.evaluate(() => answers.startFolder);
  }

  /** The text of each native message box so far. */
  questions() {
    return this.electron.evaluate(() => answers.questions);
  }

  #commandLine(files: string[]) {
    return [root, ...engineSwitches, ...this.switches, `--user-data-dir=${this.dataFolder}`, ...files];
  }

  /** The editor lays out its panes by the size at which it loads, so a later resize would race with it. */
  async #placeWindowBeforeLoading() {
    await this.electron.evaluate(({ app }, { width, height }) => {
      app.once('browser-window-created', (_event, window) => {
        const load = window.loadURL.bind(window);
        window.loadURL = (url) => {
          window.loadURL = load;
          window.setContentSize(width, height);
          // Away from the display's own pointer, which rests in its middle and would send events too.
          window.setPosition(0, 0);
          return load(url);
        };
      });
    }, windowSize);
  }

  /** Electron has no way to ask a window for its menu. */
  async #watchMenus() {
    await this.electron.evaluate(({ app, Menu }) => {
      const menus = new WeakMap();
      Object.assign(globalThis, { menuOf: (window) => Menu.getApplicationMenu() ?? menus.get(window) });
      app.on('browser-window-created', (_event, window) => {
        const setMenu = window.setMenu.bind(window);
        window.setMenu = (menu) => {
          menus.set(window, menu);
          setMenu(menu);
        };
      });
    });
  }

  #stamps() {
    const entries = readdirSync(this.path(), { recursive: true, withFileTypes: true });
    const files = entries.filter((entry) => !entry.isDirectory() && !entry.name.startsWith('.'));
    const paths = files.map((entry) => join(entry.parentPath, entry.name));
    return new Map(paths.map((path) => [path, statSync(path, { throwIfNoEntry: false })?.ctimeMs]));
  }

  async #answer(next: Partial<Answers>) {
    await this.electron.evaluate((_electron, next) => void Object.assign(answers, next), next);
  }

  async #standInForDialogs() {
    await this.electron.evaluate(({ dialog }) => {
      Object.assign(globalThis, { answers: { questions: [] } });
      Object.assign(dialog, {
        async showOpenDialog(_window: unknown, { properties, defaultPath }: Electron.OpenDialogOptions) {
          answers.startFolder = defaultPath;
          const filePaths = answers.open?.slice(0, properties?.includes('multiSelections') ? undefined : 1);
          answers.open = undefined;
          return { canceled: !filePaths?.length, filePaths: filePaths ?? [] };
        },
        async showSaveDialog(_window: unknown, { defaultPath = '' }: Electron.SaveDialogOptions) {
          const { save } = answers;
          if (save) save.name ??= save.folder + defaultPath.match(/[/\\][^/\\]*$/)![0];
          return { canceled: !save, filePath: save?.name };
        },
        async showMessageBox(_window: unknown, box: Electron.MessageBoxOptions) {
          answers.questions.push(`${box.message}\n${box.detail}`);
          const pressed = box.buttons!.indexOf(answers.button!);
          return { response: pressed < 0 ? box.cancelId : pressed };
        },
      });
    });
  }
}
