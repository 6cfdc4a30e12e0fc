import { app, type BrowserWindow, dialog } from 'electron';
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import * as z from 'zod/mini';
import type { OpenDialog, SaveDialog } from '../../shared/host/files';
import { withExtension } from '../files/with-extension';
import { StoredValue } from '../projects/stored-value';

const allFiles = { name: 'All files', extensions: ['*'] };

/** The native dialogs. The page can neither draw nor answer them, so an answer is the user's own consent. */
export class Dialogs {
  readonly #lastFolder = new StoredValue(
    join(app.getPath('userData'), 'last-folder.json'),
    z.string(),
    app.getPath('home'),
  );

  constructor(private readonly window: BrowserWindow) {}

  /** The next dialogs start here, until a file is chosen elsewhere. */
  startIn(folder: string): void {
    void this.#lastFolder.set(folder);
  }

  async open(
    { title, filters, multiple }: OpenDialog,
    what: 'openFile' | 'openDirectory',
  ): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      defaultPath: this.#lastFolder.value,
      filters: filters && [...filters, allFiles],
      properties: multiple ? [what, 'multiSelections'] : [what],
    });
    if (canceled || filePaths.length === 0) return [];
    await this.#lastFolder.set(dirname(filePaths[0]));
    return filePaths;
  }

  async save({ title, name, filters }: SaveDialog, folder: string | null): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title,
      defaultPath: join(folder ?? this.#lastFolder.value, basename(name)),
      filters,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return null;
    await this.#lastFolder.set(dirname(filePath));
    const completed = withExtension(filePath, name);
    // The dialog has not asked about replacing a file of the completed name.
    const isFree = completed === filePath || !existsSync(completed);
    return isFree || (await this.mayReplace([basename(completed)])) ? completed : null;
  }

  mayReplace(names: readonly string[]): Promise<boolean> {
    const what = names.length === 1 ? `"${names[0]}"` : `${names.length} files`;
    const detail = `Already in this folder:\n${names.slice(0, 10).join('\n')}`;
    return this.#confirm(`Replace ${what}?`, detail, 'Replace', 'Cancel');
  }

  mayRead(path: string, folder: string): Promise<boolean> {
    const detail =
      `It refers to\n${path}\n\nAllowing this lets it read the files in\n${folder}\n\n` +
      'What it reads can end up in an export. Allow it only if you trust where it came from.';
    return this.#confirm('Let this project read outside its own folder?', detail, 'Allow', "Don't Allow");
  }

  mayReload(reason: string): Promise<boolean> {
    const detail = 'After a reload, your unsaved work is offered back from its last backup.';
    return this.#confirm(reason, detail, 'Reload', 'Cancel');
  }

  /** Enter and Escape both choose the safe answer. */
  async #confirm(message: string, detail: string, yes: string, no: string): Promise<boolean> {
    const options = { message, detail, buttons: [yes, no], defaultId: 1, cancelId: 1, noLink: true };
    const { response } = await dialog.showMessageBox(this.window, { type: 'warning', ...options });
    return response === 0;
  }
}
