import { InputError } from '../../../shared/base/input-error';
import type { Folder } from '../../../shared/base/folder';
import { find, type Picked, type Selection, topOf } from './selection';

/** The folder at `base` among the files that the user picked, which are all that a browser can read. */
export function pickedFolder(files: Selection, base: string): Folder {
  const fileAt = (path: string): File => {
    const found = find(files, base, path);
    const file = found && files.get(found.path);
    if (file) return file;
    throw found ? new InputError(`Cannot read "${path}": it is a folder.`) : notPicked(path);
  };
  const entriesIn = (path: string): Picked[] => {
    const found = find(files, base, path);
    if (!found?.isFolder) throw notPicked(path);
    const prefix = found.path === '' ? '' : `${found.path}/`;
    const inside = [...files].filter(([key]) => key.startsWith(prefix));
    return topOf(new Map(inside.map(([key, file]) => [key.slice(prefix.length), file])));
  };
  const namesIn = async (path: string, isFolder: boolean): Promise<string[]> => {
    const entries = await Promise.resolve(path).then(entriesIn);
    return entries.flatMap((entry) => (entry.isFolder === isFolder ? entry.path : [])).sort();
  };
  return {
    list: (path = '.') => namesIn(path, false),
    subfolders: (path = '.') => namesIn(path, true),
    size: (path) => Promise.resolve(path).then((name) => fileAt(name).size),
    read: async (path, start, end) =>
      readBlob(fileAt(path).slice(start, end === Infinity ? undefined : end), path),
  };
}

function notPicked(path: string): InputError {
  return new InputError(
    `Cannot read "${path}": it is not among the chosen files. ` +
      'In a browser, choose a header together with its data files, or choose their folder.',
  );
}

/** `arrayBuffer` gives up at 2 GiB, so a larger part of a file is read in pieces of this size. */
const LONGEST_BUFFER = 2 ** 28;

async function readBlob(blob: Blob, name: string): Promise<Uint8Array> {
  const bytesFrom = async (start: number): Promise<Uint8Array> => {
    try {
      return new Uint8Array(await blob.slice(start, start + LONGEST_BUFFER).arrayBuffer());
    } catch (error) {
      const message = `Cannot read "${name}": it has changed or moved since it was chosen. Choose it again.`;
      throw new InputError(message, { cause: error });
    }
  };
  if (blob.size <= LONGEST_BUFFER) return bytesFrom(0);
  const bytes = new Uint8Array(blob.size);
  for (let start = 0; start < blob.size; start += LONGEST_BUFFER) bytes.set(await bytesFrom(start), start);
  return bytes;
}
