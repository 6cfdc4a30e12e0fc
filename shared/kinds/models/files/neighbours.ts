import type { Folder } from '../../../base/folder';
import { readSource, sourceIn } from '../../../base/sources';

/** Reads a file that a model names: one beside it, or a `data:` URL. Any other URL is refused. */
export function readNeighbour(folder: Folder, name: string): Promise<Uint8Array> {
  return readSource(name, (path) => Promise.resolve(sourceIn(folder, path)));
}
