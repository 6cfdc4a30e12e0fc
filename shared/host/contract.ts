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
  /** Makes a scene that was read, a backup or nothing the open project, where stored paths start from. */
  openProject(fileOrBackup: string | null): Promise<SaveTarget | null>;
  /** The open scene's stored paths as a scene saved at `target` has to spell them. */
  pathsFrom(target: string, storedPaths: readonly string[]): Promise<string[]>;
  /** Saves the open project, whose file is `target` from then on. Stored paths keep their meaning. */
  saveProject(target: string, text: string, overwrite: boolean): Promise<SaveOutcome>;
  /** Newest first. */
  recentFiles(): Promise<ChosenFile[]>;
  clearRecentFiles(): Promise<void>;
  /** Files that the app was started on, or that the system has sent since, and that the editor has not yet taken. */
  takeSystemFiles(): Promise<ChosenFile[]>;

  /** Replaces the open project's backup; null removes it. */
  backUp(work: { readonly name: string; readonly text: string } | null): Promise<void>;
  /** Newest first. */
  backups(): Promise<Backup[]>;
  readBackup(backup: string): Promise<string>;
  discardBackup(backup: string): Promise<void>;

  setMenus(menus: readonly Menu[]): Promise<void>;
  setTheme(theme: Theme): Promise<void>;
  /** While there is unsaved work, the window does not close without asking. */
  setUnsaved(unsaved: boolean): Promise<void>;
  /** Closes without asking: the answer to `closeRequested` once the user has agreed. */
  closeWindow(): Promise<void>;
}

/** What the host tells the editor, with the arguments of each event. */
export interface HostEvents {
  /** An item of a native menu was chosen. */
  command: [id: string];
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
