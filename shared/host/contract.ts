import type { ChosenFile, Companion, Content, OpenDialog, SaveDialog, SaveTarget } from './files';
import type { Menu } from './menu';

export type Theme = 'system' | 'light' | 'dark';

/** Unsaved work that an earlier run left behind. */
export interface Backup {
  readonly token: string;
  readonly name: string;
  /** Milliseconds since 1970. */
  readonly time: number;
}

/** `changed-on-disk`: nothing was written, because the file is no longer the one that was read. */
export type SaveOutcome = 'saved' | 'changed-on-disk';

/**
 * All that the editor can ask of its host. A dialog that is cancelled gives null or an empty list;
 * whatever fails is rejected with an `InputError` that names the cause.
 */
export interface HostRequests {
  /** A browser always lets several be chosen, as it can read only the very files that were picked. */
  chooseFiles(dialog: OpenDialog): Promise<ChosenFile[]>;
  chooseFolder(dialog: OpenDialog): Promise<ChosenFile | null>;
  /** The path under which the open scene is to refer to a chosen file, which it may read from now on. */
  storedPathOf(file: string): Promise<string>;
  /** The file at a stored path, or null if it is missing. One outside the project needs consent. */
  resolve(storedPath: string): Promise<ChosenFile | null>;

  chooseTarget(dialog: SaveDialog): Promise<SaveTarget | null>;
  /** Writes each file atomically. A browser downloads one file as it is, and several as a zip archive. */
  write(target: string, content: Content, companions: readonly Companion[]): Promise<void>;

  /** Reads a scene, and notes the version read so that a later change on disk is noticed. */
  readScene(file: string): Promise<Uint8Array>;
  /** Changes the open project to a scene that was read, to a backup, or with null to an untitled one. */
  openProject(fileOrBackup: string | null): Promise<SaveTarget | null>;
  /** The open scene's stored paths as they must be written in a scene that is saved at `target`. */
  pathsFrom(target: string, storedPaths: readonly string[]): Promise<string[]>;
  /** Saves the open project, whose file is `target` from then on. Stored paths keep their meaning. */
  saveProject(target: string, text: string, overwrite: boolean): Promise<SaveOutcome>;
  /** Newest first. */
  recentFiles(): Promise<ChosenFile[]>;
  clearRecentFiles(): Promise<void>;
  /** Files that the app was started on, or that the system has sent since, and that the editor has not yet taken. */
  takeSystemFiles(): Promise<ChosenFile[]>;

  /** Opens an editor in a new window, or a browser's tab. It starts empty, on a backup or, on the desktop, on files. */
  openWindow(files: readonly string[], backup: string | null): Promise<void>;
  /** Brings to the front the other window that has this file open. False if there is none. */
  showWindowOf(file: string): Promise<boolean>;
  /** Remembers which files the text that was just copied refers to, so that another project can paste it. */
  noteCopy(text: string, storedPaths: readonly string[]): Promise<void>;
  /**
   * If this text was copied in another project, lets the open one read the files that it refers to. Gives each
   * path in the text with the path that leads to the same file from here.
   */
  pastedPaths(text: string): Promise<[copied: string, here: string][]>;

  /** Replaces the open project's backup; null removes it. */
  backUp(work: { readonly name: string; readonly text: string } | null): Promise<void>;
  /** Those that no other window is using, newest first. */
  backups(): Promise<Backup[]>;
  readBackup(backup: string): Promise<string>;
  discardBackup(backup: string): Promise<void>;

  setMenus(menus: readonly Menu[]): Promise<void>;
  setTheme(theme: Theme): Promise<void>;
  /** While there is unsaved work, the window does not close without asking. */
  setUnsaved(unsaved: boolean): Promise<void>;
  /** Closes without asking: the answer to `closeRequested` once the user has agreed. */
  closeWindow(): Promise<void>;
  /** The answer to `closeRequested` when the user cancels. */
  keepWindow(): Promise<void>;
  /** Closes every window, after asking about the unsaved work in each. */
  quit(): Promise<void>;
}

/** What the host tells the editor, with the arguments of each event. */
export interface HostEvents {
  /** An item of a native menu was chosen. On macOS its key can do that too, if the page has left the key unused. */
  command: [id: string, isByKey: boolean];
  /** There is something for `takeSystemFiles`. */
  systemFilesArrived: [];
  changedOnDisk: [change: 'changed' | 'removed', file: ChosenFile];
  closeRequested: [];
}

/** Calls the listener on each such event, until the function that it returns is called. */
export type Subscribe<Events extends Record<keyof Events, unknown[]>> = <Name extends keyof Events>(
  name: Name,
  listener: (...values: Events[Name]) => void,
) => () => void;

export interface Host extends HostRequests {
  /** Only the desktop has native menus; in a browser the editor draws its own. */
  readonly kind: 'desktop' | 'browser';
  readonly on: Subscribe<HostEvents>;
  /** Call it during the drop event, after which a browser empties the transfer. */
  droppedFiles(transfer: DataTransfer): Promise<ChosenFile[]>;
}
