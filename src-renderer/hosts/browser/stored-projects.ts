import { InputError } from '../../../shared/base/input-error';
import type { Backup } from '../../../shared/host/contract';
import { BrowserProject } from './browser-project';
import { entriesOfFiles, type FileEntry, versionOf } from './disk-file';
import { nameOf, type Picked } from './selection';
import * as storage from './storage';
import { claimedNames } from './tab-claims';

/** A recent scene, as if the user had just picked it. */
export function asPicked({ name, content, entry }: storage.StoredScene): Picked {
  const file = new File([content as BlobPart], name);
  if (entry) entriesOfFiles.set(file, entry);
  return { files: new Map([[name, file]]), path: name, isFolder: false };
}

export function entryOf({ files, path }: Picked): FileEntry | undefined {
  const file = files.get(path);
  return file && entriesOfFiles.get(file);
}

/**
 * A scene that is picked alone gets the files that it had last time, but only if it is the very scene that was
 * stored. Another scene of the same name does not, nor does a copy under another name.
 */
export async function projectOfScene(source: Picked, content: Uint8Array): Promise<BrowserProject> {
  const name = nameOf(source.path);
  const entry = entryOf(source);
  const isSame = async (scene: storage.StoredScene): Promise<boolean> => {
    // Where the browser can tell files apart, a copy with the same name and bytes is still another scene.
    if (entry && scene.entry) return entry.isSameEntry(scene.entry).catch(() => false);
    return (scene.isDownload === true || scene.name === name) && indexedDB.cmp(scene.content, content) === 0;
  };
  const recent = source.files.size > 1 ? [] : await storage.recentScenes();
  const matches = await Promise.all(recent.map(isSame));
  const known = recent.find((_scene, index) => matches[index]);
  // Saving in place makes the scene's own `File` unreadable, and storage would then refuse a set that holds it.
  const beside = { ...source, files: new Map([...source.files].filter(([path]) => path !== source.path)) };
  const fileSet = known && (await storage.readFileSet(known.shelf));
  const project = new BrowserProject(name, known?.shelf, fileSet, beside);
  project.diskFile = entry && { entry, version: await versionOf(content) };
  await storage.noteRecentScene({
    name,
    content,
    entry,
    shelf: project.fileSetKey,
    isDownload: known?.isDownload,
  });
  return project;
}

export async function projectOfBackup(id: string): Promise<BrowserProject> {
  const { fileName, shelf, diskFile } = await abandonedBackup(id);
  const project = new BrowserProject(fileName, shelf, await storage.readFileSet(shelf), null, id);
  project.diskFile = diskFile;
  return project;
}

/** Two tabs may offer the same backup. Once one has restored it, the other must leave it alone. */
export async function checkAbandoned(id: string): Promise<void> {
  if ((await claimedNames()).has(id)) throw new InputError('That work is open in another tab.');
}

export async function abandonedBackup(id: string): Promise<storage.StoredBackup> {
  await checkAbandoned(id);
  const backup = (await storage.storedBackups()).get(id);
  if (!backup) throw new InputError('There is no such backup.');
  return backup;
}

/** Work that is open in another tab is not lost, and is not offered. */
export async function abandonedBackups(): Promise<Backup[]> {
  const backups = await storage.storedBackups();
  const claimed = await claimedNames();
  return [...backups]
    .filter(([id]) => !claimed.has(id))
    .map(([token, { name, time }]) => ({ token, name, time }))
    .sort((a, b) => b.time - a.time);
}
