import crc32 from 'crc-32';
import { decodeText } from '../../base/decode-text';
import type { Folder } from '../../base/folder';
import { InputError } from '../../base/input-error';
import { ByteStream, viewOf } from './bytes/byte-stream';
import { fileStream } from './bytes/file-stream';
import { deflateGrowth, rawInflated } from './bytes/inflate';
import { randomAccess, type ReadRange } from './bytes/random-access';
import { directoryOf, nameOf } from './data-files';

interface Entry {
  readonly name: string;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly storedSize: number;
  /** The position of its local header. */
  readonly at: number;
}

const mostEntries = 500_000;
const longestDirectory = 2 ** 27;
const largestInflated = 2 ** 32;
/** Inflated files are kept, so that their next part need not be inflated from the start, up to this many bytes. */
const keptBytes = 2 ** 26;
const methodNames = new Map([
  [9, 'Deflate64'],
  [12, 'bzip2'],
  [14, 'LZMA'],
  [93, 'Zstandard'],
  [95, 'xz'],
]);

const damaged = (): InputError => new InputError('The zip archive is damaged or cut off.');

export function isZip(head: Uint8Array): boolean {
  return head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5) && head[3] === head[2] + 1;
}

/** The files in a zip archive. Nothing is unpacked to disk, so no name in it can lead anywhere else. */
export async function zipFolder(folder: Folder, path: string): Promise<Folder> {
  const entries = new Map((await readDirectory(folder, path)).map((entry) => [entry.name, entry]));
  const { files, folders } = listingsOf(entries.keys());
  const opened = new Map<Entry, Promise<ReadRange>>();
  const entryAt = (name: string): Entry => {
    const entry = entries.get(name);
    if (entry) return entry;
    throw new InputError(`Cannot read "${name}": it is not in the archive.`);
  };
  /** The map is in order of use. The file in hand is kept whatever its size. */
  const readerOf = (entry: Entry): Promise<ReadRange> => {
    const reader = opened.get(entry) ?? openEntry(folder, path, entry);
    opened.delete(entry);
    let kept = 0;
    for (const other of [...opened.keys()].reverse()) {
      kept += Math.max(other.size, 2 ** 20);
      if (kept > keptBytes) opened.delete(other);
    }
    opened.set(entry, reader);
    return reader;
  };
  const namesIn = (listings: Map<string, Set<string>>, directory = ''): Promise<string[]> =>
    Promise.resolve([...(listings.get(directory && `${directory}/`) ?? [])].sort());
  return {
    list: (directory) => namesIn(files, directory),
    subfolders: (directory) => namesIn(folders, directory),
    size: (name) => Promise.resolve(name).then((name) => entryAt(name).size),
    async read(name, start = 0, end = Infinity) {
      const entry = entryAt(name);
      return (await readerOf(entry))(start, Math.max(start, Math.min(end, entry.size)));
    },
  };
}

/** The names of the files and of the folders in each directory. */
function listingsOf(paths: Iterable<string>): Record<'files' | 'folders', Map<string, Set<string>>> {
  const files = new Map<string, Set<string>>();
  const folders = new Map<string, Set<string>>();
  const add = (listings: typeof files, path: string): boolean => {
    const names = listings.get(directoryOf(path)) ?? new Set();
    listings.set(directoryOf(path), names);
    return names.size < names.add(nameOf(path)).size;
  };
  for (const path of paths) {
    add(files, path);
    for (let above = directoryOf(path).slice(0, -1); above !== '' && add(folders, above);)
      above = directoryOf(above).slice(0, -1);
  }
  return { files, folders };
}

/** The directory's place is in a record at the end of the file, which only a comment of up to 64 KiB may follow. */
async function readDirectory(folder: Folder, path: string): Promise<Entry[]> {
  const size = await folder.size(path);
  const tail = viewOf(await folder.read(path, Math.max(0, size - 2 ** 16 - 42), size));
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== 0x06054b50) end--;
  if (end < 0) throw damaged();
  let length = tail.getUint32(end + 12, true);
  let start = tail.getUint32(end + 16, true);
  if (end >= 20 && tail.getUint32(end - 20, true) === 0x07064b50) {
    const at = Math.min(size, Number(tail.getBigUint64(end - 12, true)));
    const zip64 = viewOf(await folder.read(path, at, at + 56));
    if (zip64.byteLength < 56) throw damaged();
    length = Number(zip64.getBigUint64(40, true));
    start = Number(zip64.getBigUint64(48, true));
  }
  if (start + length > size) throw damaged();
  const tooMany = new InputError(`The archive lists more than the limit of ${mostEntries} files.`);
  if (length > longestDirectory) throw tooMany;

  const directory = await folder.read(path, start, start + length);
  const view = viewOf(directory);
  const entries: Entry[] = [];
  for (let at = 0; at + 46 <= directory.length;) {
    const extraAt = at + 46 + view.getUint16(at + 28, true);
    const commentAt = extraAt + view.getUint16(at + 30, true);
    if (view.getUint32(at, true) !== 0x02014b50 || commentAt > directory.length) throw damaged();
    const name = decodeText(directory.subarray(at + 46, extraAt))
      .replaceAll('\\', '/')
      .replace(/^(\.?\/)+/, '');
    const wide = wideNumbersIn(directory.subarray(extraAt, commentAt));
    const [fullSize, storedSize, headerAt] = [24, 20, 42].map((offset) => {
      const number = view.getUint32(at + offset, true);
      return number === 0xffffffff ? (wide.shift() ?? number) : number;
    });
    if (headerAt + storedSize > size) throw damaged();
    if (name.length <= 1024 && !name.split('/').some((step) => ['', '.', '..'].includes(step))) {
      entries.push({
        name,
        method: view.getUint16(at + 10, true),
        isEncrypted: (directory[at + 8] & 1) === 1,
        checksum: view.getInt32(at + 16, true),
        size: fullSize,
        storedSize,
        at: headerAt,
      });
    }
    if (entries.length > mostEntries) throw tooMany;
    at = commentAt + view.getUint16(at + 32, true);
  }
  const refusal = entries.map(whyUnreadable).find(Boolean);
  if (refusal) throw new InputError(refusal);
  return entries;
}

/** Sizes and positions that do not fit in 32 bits are in the extra field with the number 1. */
function wideNumbersIn(extra: Uint8Array): number[] {
  const view = viewOf(extra);
  for (let at = 0; at + 4 <= extra.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    const length = Math.min(view.getUint16(at + 2, true), extra.length - at - 4) >> 3;
    return Array.from({ length }, (_, index) => Number(view.getBigUint64(at + 4 + 8 * index, true)));
  }
  return [];
}

function whyUnreadable({ method, isEncrypted }: Entry): string | undefined {
  if (isEncrypted) return 'The zip archive is protected by a password. Unpack it first.';
  if (method === 0 || method === 8) return undefined;
  return `The zip archive is compressed with ${methodNames.get(method) ?? `method ${method}`}, which cannot be read. Unpack it first.`;
}

async function openEntry(folder: Folder, path: string, entry: Entry): Promise<ReadRange> {
  const header = viewOf(await folder.read(path, entry.at, entry.at + 30));
  if (header.byteLength < 30 || header.getUint32(0, true) !== 0x04034b50) throw damaged();
  const dataAt = entry.at + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const stored: ReadRange = (start, end) => folder.read(path, dataAt + start, dataAt + end);
  if (entry.size > entry.storedSize * (entry.method === 0 ? 1 : deflateGrowth)) throw damaged();
  if (entry.method === 0) return stored;
  if (entry.size > largestInflated) {
    throw new InputError(
      `"${nameOf(entry.name)}" is over the limit of 4 GiB for a file in an archive. Unpack it first.`,
    );
  }
  const source = await fileStream(
    {
      ...folder,
      size: () => Promise.resolve(entry.storedSize),
      read: (_, start = 0, end = 0) => stored(start, end),
    },
    path,
  );
  return randomAccess(new ByteStream(checked(rawInflated(source), entry), { most: entry.size }));
}

/** The last piece is given only if the checksum of the whole matches. */
async function* checked(
  stream: ByteStream,
  { name, size, checksum }: Entry,
): AsyncGenerator<Uint8Array, void> {
  let found = 0;
  for await (const piece of stream.pieces(size)) {
    found = crc32.buf(piece, found);
    if (stream.position === size && found !== checksum) break;
    yield piece;
  }
  if (stream.position < size || found !== checksum)
    throw new InputError(`"${nameOf(name)}" in the archive is damaged.`);
}
