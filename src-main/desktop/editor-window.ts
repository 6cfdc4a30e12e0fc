import { app, type BrowserWindow, nativeTheme, type WebContents } from 'electron';
import type { ChosenFile } from '../../shared/host/files';
import { writeWithCompanions } from '../files/write-with-companions';
import { ChosenFiles } from '../projects/chosen-files';
import type { SharedProjects } from '../projects/shared-projects';
import { Workspace } from '../projects/workspace';
import { CloseGuard } from './close-guard';
import { recoverFromCrashes } from './crashes';
import { Dialogs } from './dialogs';
import { type Handlers, type Responder, tell } from './ipc';
import { WindowMenus } from './menus';
import { folderUrl } from './scheme';
import { bringToFront } from './window';

/** What a window needs from the rest of the app. */
export interface OtherWindows {
  readonly shared: SharedProjects;
  readonly front: EditorWindow | undefined;
  open(paths: readonly string[], backup: string | null): void;
  withFile(path: string): EditorWindow | undefined;
}

/** One window with its own project, tokens and menus. It joins each request to the part that answers it. */
export class EditorWindow implements Responder {
  readonly page: WebContents;
  readonly files = new ChosenFiles(folderUrl);
  readonly workspace: Workspace;
  readonly closeGuard: CloseGuard;
  readonly menus: WindowMenus;
  readonly handlers: Handlers;
  readonly #dialogs: Dialogs;
  /** Files that the page is to open and has not yet asked for. */
  readonly #waiting: string[] = [];
  #wasGivenFiles = false;

  constructor(
    readonly window: BrowserWindow,
    private readonly others: OtherWindows,
  ) {
    this.page = window.webContents;
    this.#dialogs = new Dialogs(window);
    this.closeGuard = new CloseGuard(window);
    this.menus = new WindowMenus(window, () => others.front === this);
    this.workspace = new Workspace({
      shared: others.shared,
      files: this.files,
      askConsent: (path, folder) => this.#dialogs.mayRead(path, folder),
      onDiskChange: (change, file) => tell(this.page, 'changedOnDisk', change, file),
    });
    this.handlers = this.#createHandlers();
    recoverFromCrashes(window, this.#dialogs);
    // A page that has reloaded knows nothing of its project, so the project's backup is offered to it.
    this.page.on('did-navigate', () => void this.workspace.open(null));
    window.once('closed', () => this.workspace.close());
  }

  /** False while it shows only an untouched example or empty scene, which a file may replace. */
  get holdsWork(): boolean {
    return this.#wasGivenFiles || this.closeGuard.isUnsaved || this.workspace.path !== null;
  }

  hasFile(path: string): boolean {
    return this.workspace.path === path || this.#waiting.includes(path);
  }

  /** Has the page open these files, as soon as it has loaded. */
  give(paths: readonly string[]): void {
    if (paths.length === 0) return;
    this.#waiting.push(...paths);
    this.#wasGivenFiles = true;
    tell(this.page, 'systemFilesArrived');
  }

  drop(paths: string[]): Promise<ChosenFile[]> {
    return this.workspace.choose(paths);
  }

  #createHandlers(): Handlers {
    const { page, files, workspace, closeGuard, others } = this;
    const { history } = others.shared;
    const dialogs = this.#dialogs;
    return {
      chooseFiles: async (dialog) => workspace.choose(await dialogs.open(dialog, 'openFile')),
      chooseFolder: async (dialog) =>
        (await workspace.choose(await dialogs.open(dialog, 'openDirectory'))).at(0) ?? null,
      storedPathOf: (file) => workspace.storedPathOf(file),
      resolve: (path) => workspace.resolve(path),
      chooseTarget: async (dialog) => {
        const path = await dialogs.save(dialog, workspace.folder);
        return path === null ? null : files.addTarget(path);
      },
      write: (target, content, companions) =>
        writeWithCompanions(files.writable.get(target), content, companions, (names) =>
          dialogs.mayReplace(names),
        ),
      readScene: (file) => workspace.readScene(file),
      openProject: async (source) => {
        const target = await workspace.open(source);
        if (workspace.folder !== null) dialogs.startIn(workspace.folder);
        return target;
      },
      pathsFrom: (target, paths) => workspace.pathsFrom(target, paths),
      saveProject: (target, text, overwrite) => workspace.save(target, text, overwrite),
      recentFiles: () => files.addAll(history.recent),
      clearRecentFiles: () => history.clearRecent(),
      takeSystemFiles: () => workspace.choose(this.#waiting.splice(0)),
      openWindow: (tokens, backup) => {
        if (backup !== null) workspace.backups.release(backup);
        others.open(
          tokens.map((token) => files.readable.get(token).path),
          backup,
        );
      },
      showWindowOf: (file) => {
        const { path } = files.readable.get(file);
        const other = this.hasFile(path) ? undefined : others.withFile(path);
        if (other) bringToFront(other.window);
        return other !== undefined;
      },
      noteCopy: (text, paths) => workspace.noteCopy(text, paths),
      pastedPaths: (text) => workspace.pastedPaths(text),
      backUp: (work) => workspace.backUp(work),
      backups: () => workspace.backups.offer(),
      readBackup: async (backup) => (await workspace.backups.read(backup)).text,
      discardBackup: (backup) => workspace.backups.discard(backup),
      setMenus: (menus) => this.menus.set(menus),
      setTheme: (theme) => void (nativeTheme.themeSource = theme),
      setUnsaved: (isUnsaved) => closeGuard.setUnsaved(isUnsaved),
      closeWindow: () => closeGuard.close(),
      keepWindow: () => closeGuard.keep(),
      quit: () => app.quit(),
      editText: (action) => page[action](),
    };
  }
}
