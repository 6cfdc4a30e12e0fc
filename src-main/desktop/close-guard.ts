import type { BrowserWindow } from 'electron';
import { tell } from './ipc';

/** Holds the window open while there is unsaved work, until the editor has asked the user. */
export class CloseGuard {
  #isUnsaved = false;

  constructor(private readonly window: BrowserWindow) {
    window.on('close', (event) => {
      if (!this.#isUnsaved) return;
      event.preventDefault();
      tell(window.webContents, 'closeRequested');
    });
    // A page that is gone can give no answer, and its work is in the backup.
    window.webContents.on('render-process-gone', () => this.setUnsaved(false));
  }

  setUnsaved(isUnsaved: boolean): void {
    this.#isUnsaved = isUnsaved;
    if (!this.window.isDestroyed()) this.window.setDocumentEdited(isUnsaved);
  }

  close(): void {
    this.setUnsaved(false);
    this.window.close();
  }
}
