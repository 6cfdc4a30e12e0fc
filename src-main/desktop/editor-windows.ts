import { app, Menu, session } from 'electron';
import { InputError, messageOf } from '../../shared/base/input-error';
import type { Folder } from '../../shared/base/folder';
import { sceneExtension } from '../../shared/host/files';
import { startFragment } from '../../shared/host/start-address';
import { inRealFolder } from '../projects/chosen-files';
import { SharedProjects } from '../projects/shared-projects';
import { logHelperCrashes } from './crashes';
import { EditorWindow, type OtherWindows } from './editor-window';
import { answerRequests } from './ipc';
import { lockDownSession } from './lock-down';
import { editorUrl, serveEditor } from './scheme';
import { bringToFront, createWindow, readPlacement } from './window';

/** All of the app's windows. Make it once the app is ready. The app ends when the last one closes. */
export class EditorWindows implements OtherWindows {
  readonly shared = new SharedProjects(app.getPath('userData'));
  readonly #placement = readPlacement();
  /** The one that last had the focus comes first. */
  #windows: EditorWindow[] = [];

  constructor() {
    lockDownSession(session.defaultSession);
    Menu.setApplicationMenu(null);
    logHelperCrashes();
    answerRequests((page) => this.#windows.find((each) => each.page === page));
    serveEditor((token) => this.#folderOf(token));
    app.on('before-quit', (event) => {
      if (!this.#unsaved) return;
      event.preventDefault();
      void this.#quitAfterAsking();
    });
  }

  get front(): EditorWindow | undefined {
    return this.#windows.at(0);
  }

  get #unsaved(): EditorWindow | undefined {
    return this.#windows.find(({ closeGuard }) => closeGuard.isUnsaved);
  }

  withFile(path: string): EditorWindow | undefined {
    return this.#windows.find((each) => each.hasFile(path));
  }

  /** Opens a window on these files, on this backup, or with neither on an empty scene. */
  open(paths: readonly string[], backup: string | null): void {
    if (paths.length === 0) this.#create(startFragment(backup));
    for (const group of groupsOf(paths)) this.#show(group, undefined);
  }

  /** Opens files from the system, never in place of work. With none, shows the window in front or the first one. */
  async receive(given: readonly string[]): Promise<void> {
    const paths = await Promise.all(given.map(inRealFolder));
    for (const group of groupsOf(paths)) this.#show(group, this.front?.holdsWork ? undefined : this.front);
    if (paths.length > 0) return;
    if (this.front) bringToFront(this.front.window);
    else this.#create('');
  }

  /** Shows the window that has the files already. Failing that, opens them in `free` or in a new window. */
  #show(paths: readonly string[], free: EditorWindow | undefined): void {
    const owner = this.withFile(paths[0]);
    const shown = owner ?? free ?? this.#create('');
    if (!owner) shown.give(paths);
    bringToFront(shown.window);
  }

  #create(fragment: string): EditorWindow {
    const window = createWindow(this.#placement, this.front?.window);
    const editor = new EditorWindow(window, this);
    const others = (): EditorWindow[] => this.#windows.filter((each) => each !== editor);
    const moveToFront = (): void => {
      this.#windows = [editor, ...others()];
      editor.menus.takeMenuBar();
    };
    moveToFront();
    window.on('focus', moveToFront).once('closed', () => {
      this.#windows = others();
      if (this.front) this.front.menus.takeMenuBar();
      else void this.#placement.written.then(() => this.front ?? app.quit());
    });
    window.loadURL(editorUrl + fragment).catch((error: unknown) => console.error(messageOf(error)));
    return editor;
  }

  /** A token is known only to the window that it was given to, and that window's project decides what it may read. */
  #folderOf(token: string): Folder {
    const owner = this.#windows.find(({ files }) => files.readable.has(token));
    if (!owner) throw new InputError('That file has not been chosen. Choose it again.');
    return owner.workspace.folderOf(token);
  }

  /** Asks in one window at a time. Cancel leaves open all that remain. */
  async #quitAfterAsking(): Promise<void> {
    while (this.#unsaved) if (!(await this.#unsaved.closeGuard.askToClose())) return;
    await this.#placement.written;
    app.quit();
  }
}

/** What goes into one window: each scene by itself, and all other files together, such as a header and its data. */
function groupsOf(paths: readonly string[]): string[][] {
  const isScene = (path: string): boolean => path.toLowerCase().endsWith(sceneExtension);
  const rest = paths.filter((path) => !isScene(path));
  return [...paths.filter(isScene).map((path) => [path]), ...(rest.length > 0 ? [rest] : [])];
}
