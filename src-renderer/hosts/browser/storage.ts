import { createStore, del, entries, get, keys, set, update, type UseStore } from 'idb-keyval';
import { maxRecentFiles } from '../../../shared/host/files';
import type { DiskFile, FileEntry } from './disk-file';
import type { Picked } from './selection';

/** A scene's text, and the key of the file set that it refers to. */
export interface StoredScene {
  readonly name: string;
  readonly content: Uint8Array;
  /** It was downloaded from here, so the browser or the user may have given its file another name. */
  readonly isDownload?: boolean;
  /** Its file, if it can be saved in place. */
  readonly entry?: FileEntry;
  /** The key of its file set. Stored data has this name for it. */
  readonly shelf: string;
}

export interface StoredBackup {
  readonly name: string;
  readonly text: string;
  readonly time: number;
  /** The key of its file set. Stored data has this name for it. */
  readonly shelf: string;
  /** Null for a scene that was never saved. */
  readonly fileName: string | null;
  readonly diskFile?: DiskFile;
}

/** Text that a project put on the clipboard, and the stored paths in it. */
export interface StoredCopy {
  readonly text: string;
  readonly paths: readonly string[];
  readonly fileSetKey: string;
}

/** A project's files, by stored path. */
export type FileSet = Map<string, Picked>;

/** Made on first use: a browser with storage switched off throws, and the editor must still open. */
function lazyStore(name: string): () => UseStore {
  let store: UseStore | undefined;
  return () => (store ??= createStore(`widgetry-${name}`, name));
}

const recentStore = lazyStore('recent');
const backupStore = lazyStore('backups');
const fileSetStore = lazyStore('shelves');

/** Recent scenes and file sets are conveniences, so a failure to read or store them is ignored. */
async function orElse<Value>(fallback: Value, attempt: () => Promise<Value | undefined>): Promise<Value> {
  try {
    return (await attempt()) ?? fallback;
  } catch {
    return fallback;
  }
}

export function recentScenes(): Promise<StoredScene[]> {
  return orElse([], () => get<StoredScene[]>('scenes', recentStore()));
}

export function noteRecentScene(scene: StoredScene): Promise<void> {
  const withScene = (scenes: StoredScene[] = []): StoredScene[] =>
    [scene, ...scenes.filter(({ name }) => name !== scene.name)].slice(0, maxRecentFiles);
  return orElse(undefined, () => update('scenes', withScene, recentStore()));
}

export function clearRecentScenes(): Promise<void> {
  return del('scenes', recentStore());
}

export function readCopy(): Promise<StoredCopy | null> {
  return orElse(null, () => get<StoredCopy | null>('copy', recentStore()));
}

export function writeCopy(copy: StoredCopy): Promise<void> {
  return orElse(undefined, () => set('copy', copy, recentStore()));
}

export function readFileSet(key: string): Promise<FileSet> {
  return orElse<FileSet>(new Map(), () => get<FileSet>(key, fileSetStore()));
}

export function writeFileSet(key: string, fileSet: FileSet): Promise<void> {
  return orElse(undefined, () => set(key, fileSet, fileSetStore()));
}

/** Drops the files of projects that are not recent, backed up, copied from or in use. */
export function dropUnusedFileSets(isInUse: (key: string) => boolean): Promise<void> {
  return orElse(undefined, async () => {
    const owners = [...(await recentScenes()), ...(await storedBackups()).values()];
    const needed = [...owners.map(({ shelf }) => shelf), (await readCopy())?.fileSetKey];
    for (const key of await keys<string>(fileSetStore())) {
      if (!isInUse(key) && !needed.includes(key)) await del(key, fileSetStore());
    }
  });
}

export async function storedBackups(): Promise<Map<string, StoredBackup>> {
  return new Map(await orElse([], () => entries<string, StoredBackup>(backupStore())));
}

export function writeBackup(id: string, backup: StoredBackup): Promise<void> {
  return set(id, backup, backupStore());
}

export function removeBackup(id: string): Promise<void> {
  return orElse(undefined, () => del(id, backupStore()));
}
