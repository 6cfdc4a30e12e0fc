import type { Folder } from '../../base/folder';
import { InputError } from '../../base/input-error';
import { asciiOf } from './bytes/byte-stream';
import { nrrd } from './nrrd/nrrd';
import type { OpenedVolume, ReadOptions } from './volume-format';

/**
 * Takes the place of `read-volume.ts` in the script of an exported page. An export holds every volume as
 * NRRD, so the page carries no other reader.
 */
export async function openVolume(
  folder: Folder,
  path: string,
  options: ReadOptions = {},
): Promise<OpenedVolume> {
  const head = await folder.read(path, 0, 16);
  if (nrrd.recognises(head, asciiOf(head), path)) return nrrd.open(folder, path, options);
  throw new InputError('An exported page reads volumes only as NRRD.');
}
