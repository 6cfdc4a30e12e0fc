import { isHiddenName, sceneExtension } from '../../../shared/host/files';
import { entriesOfFiles, fileDialogs, isCancellation } from './disk-file';
import type { Selection } from './selection';

/** Shows the browser's own file dialog. It has no filter: a header's data files can have any name. */
export function pick(what: 'files' | 'folder'): Promise<Selection> {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = true;
  input.webkitdirectory = what === 'folder';
  input.hidden = true;
  document.body.append(input);
  return new Promise((resolve) => {
    const finish = (): void => {
      input.remove();
      resolve(new Map([...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file])));
    };
    input.addEventListener('change', finish);
    input.addEventListener('cancel', finish);
    input.click();
  });
}

/** Like `pick`, but a scene among the files can then be saved in place, if the browser allows it. */
export async function pickWritable(): Promise<Selection> {
  if (!fileDialogs.showOpenFilePicker) return pick('files');
  const files = new Map<string, File>();
  try {
    for (const entry of await fileDialogs.showOpenFilePicker({ multiple: true })) {
      const file = await entry.getFile();
      entriesOfFiles.set(file, entry);
      files.set(file.name, file);
    }
  } catch (error) {
    // A page in another site's frame, for one, is refused this dialog.
    if (!isCancellation(error)) return pick('files');
  }
  return files;
}

type DroppedItem = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

/** Notes how to write to a dropped file, or to the scenes at the top of a dropped folder. */
async function noteWritable(place: FileSystemHandle, files: Selection): Promise<void> {
  for (const [path, file] of files) {
    if (place instanceof FileSystemFileHandle && path === place.name) entriesOfFiles.set(file, place);
    const isSceneInside =
      path === `${place.name}/${file.name}` && path.toLowerCase().endsWith(sceneExtension);
    if (place instanceof FileSystemDirectoryHandle && isSceneInside)
      entriesOfFiles.set(file, await place.getFileHandle(file.name));
  }
}

export async function dropped(transfer: DataTransfer): Promise<Selection> {
  const items = [...transfer.items].map((item: DroppedItem) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
    place: fileDialogs.showSaveFilePicker && item.getAsFileSystemHandle?.().catch(() => null),
  }));
  const files = new Map<string, File>();
  for (const { entry, file, place } of items) {
    if (entry?.isDirectory) await collect(entry, files);
    else if (file) files.set(file.name, file);
    // If this fails, Save asks where to write.
    await place?.then((found) => found && noteWritable(found, files)).catch(() => undefined);
  }
  return files;
}

async function collect(entry: FileSystemEntry, files: Map<string, File>): Promise<void> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    files.set(entry.fullPath.slice(1), file);
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const child of batch) if (!isHiddenName(child.name)) await collect(child, files);
  }
}
