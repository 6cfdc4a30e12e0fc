import type { BrowserWindow } from 'electron';
import { tell } from './ipc';
import { bringToFront } from './window';

/** Holds the window open while there is unsaved work, until the editor has asked the user. */
export class CloseGuard {
  #isUnsaved = false;
  readonly #waiting: ((isClosed: boolean) => void)[] = [];

  constructor(private readonly window: BrowserWindow) {
    window.on('close', (event) => {
      if (!this.#isUnsaved) return;
      event.preventDefault();
      void this.askToClose();
    });
    window.once('closed', () => this.#answer(true));
    // A page that has crashed or reloaded cannot answer, and its work is in the backup.
    const forget = (): void => {
      this.setUnsaved(false);
      this.keep();
    };
    window.webContents.on('render-process-gone', forget).on('did-navigate', forget);
  }

  get isUnsaved(): boolean {
    return this.#isUnsaved;
  }

  setUnsaved(isUnsaved: boolean): void {
    this.#isUnsaved = isUnsaved;
    if (!this.window.isDestroyed()) this.window.setDocumentEdited(isUnsaved);
  }

  /** Has the editor ask the user. True once the window has closed, and false if the user cancels. */
  askToClose(): Promise<boolean> {
    bringToFront(this.window);
    tell(this.window.webContents, 'closeRequested');
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  close(): void {
    this.setUnsaved(false);
    this.window.close();
  }

  keep(): void {
    this.#answer(false);
  }

  #answer(isClosed: boolean): void {
    for (const resolve of this.#waiting.splice(0)) resolve(isClosed);
  }
}
