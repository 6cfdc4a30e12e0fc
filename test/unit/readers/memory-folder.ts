import { InputError } from '../../../shared/base/input-error';
import type { Folder } from '../../../shared/base/folder';

export type Files = Record<string, string | Uint8Array>;

export const join = (...parts: (string | Uint8Array)[]) =>
  Buffer.concat(parts.map((part) => Buffer.from(part)));

export function memoryFolder(files: Files): Folder & { bytesRead: number } {
  const contents = new Map(Object.entries(files).map(([path, content]) => [path, join(content)]));
  const bytesAt = (path: string) => {
    const bytes = contents.get(path);
    if (!bytes) throw new InputError(`Cannot read "${path}": there is no such file.`);
    return bytes;
  };
  const under = (path?: string) => {
    const prefix = path ? `${path}/` : '';
    return [...contents.keys()]
      .filter((name) => name.startsWith(prefix))
      .map((name) => name.slice(prefix.length).split('/'));
  };
  return {
    bytesRead: 0,
    list: async (path) => under(path).flatMap((parts) => (parts.length === 1 ? parts : [])),
    subfolders: async (path) => [
      ...new Set(under(path).flatMap((parts) => (parts.length > 1 ? parts[0] : []))),
    ],
    size: async (path) => bytesAt(path).length,
    async read(path, start, end) {
      const bytes = new Uint8Array(bytesAt(path).subarray(start, end));
      this.bytesRead += bytes.length;
      return bytes;
    },
  };
}
