import { createStore, del, entries, get, keys, set, update, type UseStore } from 'idb-keyval';
import { mostRecentFiles } from '../../../shared/host/files';
import type { Picked } from './selection';

/** A scene's text, and the key of the shelf that holds the files it refers to. */
export interface StoredScene {
  readonly name: string;
  readonly content: Uint8Array;
  /** It was saved from here, so its file may have any name: the browser and the user have the last word. */
  readonly isDownload?: boolean;
  readonly shelf: string;
}

export interface StoredBackup {
  readonly name: string;
  readonly text: string;
  readonly time: number;
  readonly shelf: string;
  /** Null for a scene that was never saved. */
  readonly fileName: string | null;
}

/** A project's files, by stored path. */
export type Shelf = Map<string, Picked>;

/** Made on first use: a browser with storage switched off throws, and the editor must still open. */
function lazyStore(name: string): () => UseStore {
  let store: UseStore | undefined;
  return () => (store ??= createStore(`widgetry-${name}`, name));
}

const recentStore = lazyStore('recent');
const backupStore = lazyStore('backups');
const shelfStore = lazyStore('shelves');

/** Recent files and shelves are conveniences, which nothing should fail for. */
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
    [scene, ...scenes.filter(({ name }) => name !== scene.name)].slice(0, mostRecentFiles);
  return orElse(undefined, () => update('scenes', withScene, recentStore()));
}

export function clearRecentScenes(): Promise<void> {
  return del('scenes', recentStore());
}

export function readShelf(key: string): Promise<Shelf> {
  return orElse<Shelf>(new Map(), () => get<Shelf>(key, shelfStore()));
}

export function writeShelf(key: string, shelf: Shelf): Promise<void> {
  return orElse(undefined, () => set(key, shelf, shelfStore()));
}

/** Drops the files of projects that are neither recent, backed up nor among those in use. */
export function dropUnusedShelves(isInUse: (key: string) => boolean): Promise<void> {
  return orElse(undefined, async () => {
    const owners = [...(await recentScenes()), ...(await storedBackups()).values()];
    for (const key of await keys<string>(shelfStore())) {
      if (!isInUse(key) && !owners.some(({ shelf }) => shelf === key)) await del(key, shelfStore());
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
