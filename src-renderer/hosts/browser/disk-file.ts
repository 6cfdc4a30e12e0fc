import { InputError, messageOf } from '../../../shared/base/input-error';
import type { SaveOutcome } from '../../../shared/host/contract';
import { bytesOf, type Content, sceneExtension } from '../../../shared/host/files';

/** The browser's reference to a file, with the permission call that only some browsers have. */
export type FileEntry = FileSystemFileHandle & {
  requestPermission?(options: { mode: 'read' | 'readwrite' }): Promise<PermissionState>;
};

/** A scene's file that the page can write to. It is plain data, which browser storage can keep. */
export interface DiskFile {
  readonly entry: FileEntry;
  /** The hash of what was last read or written. Null for a file that the user has just chosen to write. */
  version: string | null;
}

/** The dialogs of the File System Access API. Chrome and Edge have them on secure pages. */
export const fileDialogs = globalThis as {
  showOpenFilePicker?(options: { multiple: boolean }): Promise<FileEntry[]>;
  showSaveFilePicker?(options: { suggestedName: string; types: object[] }): Promise<FileEntry>;
};

/** For each picked file that can be saved in place, the browser's reference to it. */
export const entriesOfFiles = new WeakMap<File, FileEntry>();

export async function versionOf(content: Content): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytesOf(content) as BufferSource)).join();
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}

/** Asks where to save a scene. Null if the user cancels, and undefined if this browser can only download. */
export async function chooseDiskFile(suggestedName: string): Promise<DiskFile | null | undefined> {
  const types = [{ description: 'Widgetry scene', accept: { 'application/json': [sceneExtension] } }];
  try {
    const entry = await fileDialogs.showSaveFilePicker?.({ suggestedName, types });
    return entry && { entry, version: null };
  } catch (error) {
    return isCancellation(error) ? null : undefined;
  }
}

/** The file as it is now. Null if it is gone, or if the user does not let the page read it again. */
export async function currentFile(entry: FileEntry): Promise<File | null> {
  try {
    await entry.requestPermission?.({ mode: 'read' });
    return await entry.getFile();
  } catch {
    return null;
  }
}

/** The browser writes to a temporary file and swaps it in, so a failure leaves the old file whole. */
export async function saveInPlace(file: DiskFile, text: string, overwrite: boolean): Promise<SaveOutcome> {
  const { entry, version } = file;
  try {
    const permission = (await entry.requestPermission?.({ mode: 'readwrite' })) ?? 'granted';
    if (permission !== 'granted') throw new Error('the browser was not given permission');
    const found = overwrite || version === null ? null : await currentFile(entry);
    if (found && (await versionOf(new Uint8Array(await found.arrayBuffer()))) !== version)
      return 'changed-on-disk';
    const stream = await entry.createWritable();
    await stream.write(text);
    await stream.close();
  } catch (error) {
    const cause = messageOf(error).replace(/\.$/, '');
    throw new InputError(`Cannot write "${entry.name}": ${cause}.`, { cause: error });
  }
  file.version = await versionOf(text);
  return 'saved';
}
