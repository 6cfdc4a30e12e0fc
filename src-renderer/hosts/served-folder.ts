import type { FolderQuery } from '../../shared/host/folder-query';
import { InputError } from '../../shared/base/input-error';
import type { Folder } from '../../shared/base/folder';

/** A large file comes in pieces, so that the main process never holds a second copy of it. */
const pieceBytes = 16 * 2 ** 20;

/** A folder that Electron's main process serves, and confines, under the app's own scheme. */
export function servedFolder(url: string): Folder {
  const ask = async (query: FolderQuery): Promise<Response> => {
    const response = await fetch(`${url}?${encodeURIComponent(JSON.stringify(query))}`);
    if (response.headers.has('Problem')) throw new InputError(await response.text());
    return response;
  };
  const names = async (call: 'list' | 'subfolders', path?: string): Promise<string[]> =>
    (await (await ask({ call, path: path || '.' })).json()) as string[];
  const size = async (path: string): Promise<number> =>
    (await (await ask({ call: 'size', path })).json()) as number;
  const piece = async (path: string, start: number, end: number): Promise<Uint8Array> =>
    new Uint8Array(await (await ask({ call: 'read', path, start, end })).arrayBuffer());

  return {
    list: (path) => names('list', path),
    subfolders: (path) => names('subfolders', path),
    size,
    async read(path, start = 0, end = Infinity) {
      if (end - start <= pieceBytes) return piece(path, start, Math.max(start, end));
      const bytes = new Uint8Array(Math.max(0, Math.min(end, await size(path)) - start));
      for (let filled = 0; filled < bytes.length;) {
        const next = await piece(path, start + filled, start + Math.min(bytes.length, filled + pieceBytes));
        if (next.length === 0) return bytes.subarray(0, filled);
        bytes.set(next, filled);
        filled += next.length;
      }
      return bytes;
    },
  };
}
