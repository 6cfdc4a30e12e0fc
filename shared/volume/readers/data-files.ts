import { InputError } from '../../base/input-error';
import type { Folder } from '../../base/folder';
import { ByteStream, shortData } from './bytes/byte-stream';

const mostDataFiles = 100_000;

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its trailing slash, or empty at the top. */
export function directoryOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** Hidden files, and the folder in which macOS puts their like into an archive, are never part of a scan. */
export function isVisible(name: string): boolean {
  return !name.startsWith('.') && name !== '__MACOSX';
}

/** Compares names so that `s2` comes before `s10`. */
export const byNaturalOrder = new Intl.Collator('en', { numeric: true }).compare;

/** The names in one directory, each under itself and under its loose forms. */
type Listing = Promise<Map<string, string>>;

/** Finds the files that a header names, whatever system wrote the names. */
export class Neighbours {
  private readonly listings = new Map<string, Listing>();
  private readonly directory: string;

  constructor(
    private readonly folder: Folder,
    headerPath: string,
  ) {
    this.directory = directoryOf(headerPath);
  }

  /** The path of the file, or null. Letter case, the form of accents and the kind of slash do not matter. */
  find(name: string): Promise<string | null> {
    return this.lookUp(name, (wanted) => [wanted, looseName(wanted)]);
  }

  /** As `find`, where the file may also have gained or lost a suffix, such as `.dcm` or a disc's `;1`. */
  findWithAnySuffix(name: string): Promise<string | null> {
    return this.lookUp(name, (wanted) => [wanted, looseName(wanted), stemKey(wanted)]);
  }

  async require(name: string): Promise<string> {
    const path = (await this.find(name)) ?? this.pathOf(name);
    try {
      await this.folder.size(path);
      return path;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `The data file "${name.slice(0, 200)}" is missing or out of reach. ${error.message}`,
      );
    }
  }

  async requireAll(names: Iterable<string>): Promise<string[]> {
    const paths: string[] = [];
    for (const name of names) paths.push(await this.require(name));
    return paths;
  }

  private pathOf(name: string): string {
    const written = name.replaceAll('\\', '/').replace(/^"(.*)"$/, '$1');
    return isAbsolute(written) ? written : withoutDots(this.directory + written);
  }

  private async lookUp(name: string, keysOf: (name: string) => string[]): Promise<string | null> {
    // An absolute path is often from the machine that wrote the header, and the file has travelled beside it.
    const path = this.pathOf(isAbsolute(name) ? nameOf(this.pathOf(name)) : name);
    const directory = await this.spelledAsOnDisk(directoryOf(path));
    const listing = await this.listing(directory, listFiles);
    const found = keysOf(nameOf(path))
      .map((key) => listing.get(key))
      .find(Boolean);
    return found === undefined ? null : directory + found;
  }

  private async spelledAsOnDisk(directory: string): Promise<string> {
    if (!directory.startsWith(this.directory)) return directory;
    let found = this.directory;
    for (const name of directory.slice(found.length).split('/').filter(Boolean)) {
      if (name === '..') return directory;
      const listing = await this.listing(found, listFolders);
      found += `${listing.get(name) ?? listing.get(looseName(name)) ?? name}/`;
    }
    return found;
  }

  private listing(directory: string, list: typeof listFiles): Listing {
    const key = `${list === listFiles ? 'files' : 'folders'} ${directory}`;
    const listing =
      this.listings.get(key) ??
      list(this.folder, directory).then(
        (names) =>
          new Map(
            [stemKey, looseName, String].flatMap((keyOf) =>
              names.map((name) => [keyOf(name), name] as const),
            ),
          ),
      );
    this.listings.set(key, listing);
    return listing;
  }
}

/** The files in a directory; none if it is not one that may be read. */
export function listFiles(folder: Folder, directory: string): Promise<string[]> {
  return folder.list(directory.replace(/\/$/, '') || undefined).catch(noNames);
}

export function listFolders(folder: Folder, directory: string): Promise<string[]> {
  return folder.subfolders(directory.replace(/\/$/, '') || undefined).catch(noNames);
}

function noNames(error: unknown): string[] {
  if (error instanceof InputError) return [];
  throw error;
}

function isAbsolute(name: string): boolean {
  return /^"?([\\/]|[a-z]:)/i.test(name);
}

function looseName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** The slash, which no name holds, keeps these keys apart from whole names. */
function stemKey(name: string): string {
  return `/${looseName(name).replace(/(\.[a-z]{0,5})?(;\d+)?$/, '')}`;
}

function withoutDots(path: string): string {
  const kept: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (part !== '.' && part !== '') kept.push(part);
  }
  return kept.join('/');
}

const placeholder = /%(0?)(\d{0,2})(?:\.(\d{1,2}))?[diu]/;

export function isNamePattern(text: string): boolean {
  return placeholder.test(text);
}

/** The names that a printf pattern such as `slice%03d.raw` gives from `first` to `last`. */
export function numberedNames(pattern: string, first: number, last: number, step: number): string[] {
  const length = Math.floor((last - first) / step) + 1;
  if (!(length >= 1 && length <= mostDataFiles)) {
    throw new InputError(
      `Files numbered from ${first} to ${last} in steps of ${step} are not between 1 and ${mostDataFiles} files.`,
    );
  }
  return Array.from({ length }, (_, index) => {
    const number = first + index * step;
    const print = (_: string, zero: string, width: string, precision?: string): string => {
      const sign = number < 0 ? '-' : '';
      const digits = Number(precision ?? (zero ? Number(width) - sign.length : 0));
      return (sign + String(Math.abs(number)).padStart(digits, '0')).padStart(Number(width));
    };
    return pattern.replace(placeholder, print).replaceAll('%%', '%');
  });
}

/** Joins files that each hold an equal share of `total` bytes. `open` returns a file's decoded share. */
export async function joinedFiles(
  paths: readonly string[],
  total: number,
  open: (path: string, share: number) => Promise<ByteStream>,
): Promise<ByteStream> {
  const share = total / paths.length;
  if (paths.length === 1) return open(paths[0], share);
  async function* join(): AsyncGenerator<Uint8Array, void> {
    for (const path of paths) {
      const stream = await open(path, share);
      const start = stream.position;
      yield* stream.pieces(share);
      const found = stream.position - start;
      if (found < share) throw shortData(share, found, `The data file "${nameOf(path)}"`);
      await stream.verify();
    }
  }
  // Asking for one byte more lets the last file's checksum be checked.
  const joined: ByteStream = new ByteStream(join(), {
    most: total,
    verify: async () => {
      await joined.peek(1);
    },
  });
  return joined;
}

/** Refuses a number of files that cannot each hold whole rows, slices or frames of the array. */
export function checkFileCount(count: number, sizes: readonly number[]): void {
  let slabs = 1;
  for (const size of [...sizes].reverse()) {
    if (count % slabs === 0 && size % (count / slabs) === 0) return;
    slabs *= size;
  }
  throw new InputError(
    `The header names ${count} data files, which does not fit sizes of ${sizes.join(' × ')}.`,
  );
}
