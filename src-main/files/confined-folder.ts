import { open, readdir, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { InputError } from '../../shared/base/input-error';
import type { Folder } from '../../shared/base/folder';
import { explained } from './file-error';
import { absolutePath, realPathOf } from './paths';

/** Throws an `InputError` unless the file at this real path, asked for under `name`, may be read. */
export type Guard = (realPath: string, name: string) => void | Promise<void>;

/** Node reads less than 2 GiB in one call. */
const longestRead = 2 ** 30;

/** The real path of a file, if the guard allows it. Links are followed first, so that none can lead outside. */
export async function admit(base: string, path: string, guard: Guard): Promise<string> {
  const absolute = absolutePath(base, path);
  // On Windows, merely looking at \\server\share contacts that server.
  if (absolute.startsWith('\\\\') && parse(absolute).root !== parse(base).root) await guard(absolute, path);
  const real = await realPathOf(absolute);
  await guard(real, path);
  return real;
}

export function confinedFolder(base: string, guard: Guard): Folder {
  const at = <Result>(path: string, use: (realPath: string) => Promise<Result>): Promise<Result> =>
    explained('read', path, async () => use(await admit(base, path, guard)));
  return {
    list: (path = '.') => at(path, (real) => namesIn(real, 'isFile')),
    subfolders: (path = '.') => at(path, (real) => namesIn(real, 'isDirectory')),
    size: (path) => at(path, (real) => sizeOfFile(real, path)),
    read: (path, start = 0, end = Infinity) =>
      at(path, async (real) => readRange(real, start, Math.min(end, await sizeOfFile(real, path)))),
  };
}

async function namesIn(folder: string, kind: 'isFile' | 'isDirectory'): Promise<string[]> {
  const names: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const target = entry.isSymbolicLink() ? await stat(join(folder, entry.name)).catch(() => null) : entry;
    if (target?.[kind]()) names.push(entry.name);
  }
  return names.sort();
}

/** Devices and pipes are refused, since reading one may never end. */
async function sizeOfFile(path: string, name: string): Promise<number> {
  const stats = await stat(path);
  if (stats.isFile()) return stats.size;
  throw new InputError(
    `Cannot read "${name}": it is ${stats.isDirectory() ? 'a folder' : 'not a regular file'}.`,
  );
}

async function readRange(path: string, start: number, end: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, end - start));
  const file = await open(path);
  try {
    let filled = 0;
    while (filled < bytes.length) {
      const length = Math.min(longestRead, bytes.length - filled);
      const { bytesRead } = await file.read(bytes, filled, length, start + filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  } finally {
    await file.close();
  }
}
