import { InputError } from './input-error';
import type { Folder } from './folder';

/** A file within the folder from which its neighbours can be read. The name of a folder itself is `.`. */
export interface Source {
  readonly folder: Folder;
  readonly name: string;
}

/** Finds the file at a path that a scene stores, or throws an `InputError`. */
export type Locate = (path: string) => Promise<Source>;

export const isEmbedded = (source: string): boolean => /^data:/i.test(source);

/** A URL other than a `data:` one is never followed, so that a scene can cause no request of its own. */
export async function openSource(source: string, locate: Locate): Promise<Source> {
  if (isEmbedded(source)) return embeddedSource(source);
  if (/^([a-z][a-z\d+.-]+:|[/\\]{2})/i.test(source)) {
    throw new InputError(
      `"${source.slice(0, 200)}" was not read: a scene may refer only to files beside it.`,
    );
  }
  return locate(source);
}

export async function readSource(source: string, locate: Locate): Promise<Uint8Array> {
  const { folder, name } = await openSource(source, locate);
  return folder.read(name);
}

/** How a source is called in messages. */
export function nameOfSource(source: string): string {
  return isEmbedded(source) ? 'embedded data' : (source.split(/[/\\]/).findLast(Boolean) ?? source);
}

/** For a file within a folder that reaches its neighbours by relative paths. */
export function sourceIn(folder: Folder, path: string): Source {
  const cut = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
  const at = (name = '.'): string => (/^([/\\]|[a-z]:)/i.test(name) ? name : path.slice(0, cut) + name);
  const { readIfPresent } = folder;
  return {
    name: path.slice(cut) || '.',
    folder: {
      list: (name) => folder.list(at(name)),
      subfolders: (name) => folder.subfolders(at(name)),
      size: (name) => folder.size(at(name)),
      read: (name, start, end) => folder.read(at(name), start, end),
      readIfPresent: readIfPresent && ((name, part) => readIfPresent(at(name), part)),
    },
  };
}

/** A folder of files that can be had only whole, and cannot be listed. */
export function folderOfWholeFiles(load: (path: string) => Promise<Uint8Array>): Folder {
  const files = new Map<string, Promise<Uint8Array>>();
  const whole = (path: string): Promise<Uint8Array> => {
    const bytes = files.get(path) ?? load(path);
    files.set(path, bytes);
    return bytes;
  };
  return {
    list: () => Promise.resolve([]),
    subfolders: () => Promise.resolve([]),
    size: async (path) => (await whole(path)).length,
    read: async (path, start, end) => (await whole(path)).slice(start, end),
  };
}

export function dataUrlOf(bytes: Uint8Array, mediaType = 'application/octet-stream'): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 3 * 4096)
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(at, at + 3 * 4096))));
  return `data:${mediaType};base64,${pieces.join('')}`;
}

function embeddedSource(url: string): Source {
  const name = 'embedded data';
  const load = (path: string): Promise<Uint8Array> =>
    path === name
      ? Promise.resolve(url).then(bytesOfDataUrl)
      : Promise.reject(new InputError(`Embedded data cannot refer to "${path}".`));
  return { name, folder: folderOfWholeFiles(load) };
}

export function bytesOfDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(',');
  try {
    const data = decodeURIComponent(url.slice(comma + 1));
    if (!url.slice(0, comma).endsWith(';base64')) return new TextEncoder().encode(data);
    const letters = atob(data);
    const bytes = new Uint8Array(letters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
    return bytes;
  } catch {
    throw new InputError('The embedded data is not valid base64.');
  }
}

/** For the paths of a scene that lies in this folder. */
export function locateIn(folder: Folder): Locate {
  return async (stored) => {
    const canBeListed = await folder.list(stored).then(Boolean, () => false);
    return sourceIn(folder, canBeListed ? stored.replace(/\/?$/, '/') : stored);
  };
}
