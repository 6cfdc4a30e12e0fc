import { InputError } from '../../problems/input-error';
import type { Folder } from '../folder';
import type { Volume } from '../volume';
import { asciiOf } from './bytes/byte-stream';
import { headerStream } from './bytes/file-stream';
import type { VolumeChoices } from './choices';
import { nrrd } from './nrrd/nrrd';
import type { OnProgress, OpenedVolume, VolumeFormat } from './volume-format';

export interface ReadOptions extends VolumeChoices {
  readonly onProgress?: OnProgress;
  readonly signal?: AbortSignal;
}

const formats: readonly VolumeFormat[] = [nrrd];

/** Reads one 3D frame from a volume file, or from a folder of DICOM files. */
export async function readVolume(folder: Folder, path: string, options: ReadOptions = {}): Promise<Volume> {
  return (await openVolume(folder, path, options)).read(options.onProgress);
}

/** Reads only the headers, to learn what there is to choose and which files belong to the volume. */
export async function openVolume(
  folder: Folder,
  path: string,
  options: ReadOptions = {},
): Promise<OpenedVolume> {
  const head = await (await headerStream(folder, path)).peek(4096);
  const format = formats.find((format) => format.recognises(head, asciiOf(head)));
  if (!format) throw new InputError('This is not a volume.');
  return format.open(folder, path, options);
}
