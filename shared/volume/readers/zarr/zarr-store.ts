import type { Folder, PartOfFile } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import { directoryOf, nameOf } from '../data-files';

/** Gives a file of a store by its path there, or a part of it; undefined if there is no such file. */
export type ReadFile = (path: string, part?: PartOfFile) => Promise<Uint8Array | undefined>;

const largestRead = 2 ** 30;
/** Chunks are read in order, so the listings of the last few directories are enough. */
const keptListings = 256;

/** A chunk that is missing holds the fill value, so it must never be confused with one that cannot be read. */
export function storeIn(folder: Folder, directory: string): ReadFile {
  const exists = fileFinder(folder, directory);
  return async (path, part) => {
    const relative = path.replace(/^\/+/, '');
    if (relative.split(/[/\\]/).includes('..'))
      throw new InputError(`"${path.slice(0, 200)}" lies outside the store.`);
    if (folder.readIfPresent) return folder.readIfPresent(directory + relative, part);
    if (!(await exists(relative))) return undefined;
    const size = await folder.size(directory + relative);
    const start = !part ? 0 : 'offset' in part ? part.offset : Math.max(0, size - part.suffixLength);
    const end = part && 'offset' in part ? part.offset + part.length : size;
    if (end > size) throw new InputError(`"${relative}" is damaged or cut off.`);
    if (end - start > largestRead)
      throw new InputError(`"${relative}" is over the limit of 1 GiB for a chunk.`);
    return folder.read(directory + relative, start, end);
  };
}

/** Goes by listings, so that a sparse store costs a look at each directory and not at each chunk. */
function fileFinder(folder: Folder, top: string): (path: string) => Promise<boolean> {
  const listings = new Map<string, Promise<Set<string>>>();
  const has = async (path: string, call: 'list' | 'subfolders'): Promise<boolean> => {
    const parent = directoryOf(path).slice(0, -1);
    const key = `${call} ${parent}`;
    const list = async (): Promise<Set<string>> => {
      const isThere = parent === '' || (await has(parent, 'subfolders'));
      return new Set(isThere ? await folder[call]((top + parent).replace(/\/$/, '') || undefined) : []);
    };
    const listing = listings.get(key) ?? list();
    listings.delete(key);
    listings.set(key, listing);
    if (listings.size > keptListings) listings.delete(listings.keys().next().value ?? '');
    return (await listing).has(nameOf(path));
  };
  return (path) => has(path, 'list');
}
