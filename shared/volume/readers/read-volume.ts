import { InputError } from '../../base/input-error';
import type { Folder } from '../../base/folder';
import type { Volume } from '../volume';
import { asciiOf } from './bytes/byte-stream';
import { headerStream } from './bytes/file-stream';
import { listFiles, nameOf, Neighbours } from './data-files';
import { dicom, openDicomFolder } from './dicom/dicom';
import { metaImage } from './meta-image';
import { nifti } from './nifti';
import { nrrd } from './nrrd/nrrd';
import { HeaderlessError, isGzipName, layoutFromName, openRaw, rawByteLength } from './raw';
import { detachedHeaderExtensions, isVolumeName } from './volume-names';
import type { OpenedVolume, ReadOptions, VolumeFormat } from './volume-format';
import { legacyVtk } from './vtk/legacy-vtk';
import { vti } from './vtk/vti';

const formats: readonly VolumeFormat[] = [nrrd, legacyVtk, vti, dicom, nifti, metaImage];

const headLength = 2 ** 14;

const otherFiles: readonly (readonly [start: RegExp, what: string])[] = [
  [/^$/, 'empty'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the data itself. Fetch it with "git lfs pull"'],
  [/^PK[^ -~]{2}/, 'a zip archive. Unpack it first'],
  [/^.PNG\r\n|^ÿØÿ[àáÛ]|^GIF8[79]a/, 'a picture, not a volume'],
  [/^(II\*\0|MM\0\*)/, 'a TIFF file, which cannot be read. Convert it to NRRD or NIfTI'],
  [/^.HDF\r\n/, 'an HDF5 file, which cannot be read. Convert it to NRRD or NIfTI'],
  [/^\s*<(!doctype )?html/i, 'a web page, not a volume. The download may have failed'],
];

/** Reads one 3D frame from a volume file, or from a folder of DICOM files. */
export async function readVolume(folder: Folder, path: string, options: ReadOptions = {}): Promise<Volume> {
  const { onProgress, ...choices } = options;
  return (await openVolume(folder, path, choices)).read(onProgress);
}

/**
 * Reads only the headers, to learn what there is to choose and which files belong to the volume.
 * The path of a folder is `.` or ends in a slash. Throws a `HeaderlessError` if `raw` is needed.
 */
export async function openVolume(
  given: Folder,
  path: string,
  options: ReadOptions = {},
): Promise<OpenedVolume> {
  const folder = options.signal ? untilAborted(given, options.signal) : given;
  if (options.raw) return openRaw(folder, path, options.raw);
  if (/(^\.?|\/)$/.test(path)) return openDirectory(folder, path.replace(/^\.\/?$/, ''), options);
  const byHeader = await openThroughHeader(folder, path, options);
  if (byHeader) return byHeader;
  const { format, text } = await recognise(folder, path);
  return format ? format.open(folder, path, options) : openHeaderless(folder, path, text);
}

async function recognise(folder: Folder, path: string): Promise<{ format?: VolumeFormat; text: string }> {
  const head = await (await headerStream(folder, path)).peek(headLength);
  const text = asciiOf(head);
  return { format: formats.find((format) => format.recognises(head, text, path)), text };
}

async function openDirectory(folder: Folder, directory: string, options: ReadOptions): Promise<OpenedVolume> {
  const series = await openDicomFolder(folder, directory, options);
  if (series) return series;
  const names = (await listFiles(folder, directory)).filter(isVolumeName);
  if (names.length === 1) return openVolume(folder, directory + names[0], options);
  const hint = names.length > 1 ? ` Choose one of its files instead, such as "${names[0]}".` : '';
  throw new InputError(`This folder holds no DICOM images.${hint}`);
}

/** Choosing the data of a pair, such as `tooth.raw`, opens the header of the same name that refers to it. */
async function openThroughHeader(
  folder: Folder,
  path: string,
  options: ReadOptions,
): Promise<OpenedVolume | null> {
  if (isVolumeName(path)) return null;
  const neighbours = new Neighbours(folder, path);
  const stem = nameOf(path).replace(/\.[^.]*?(\.gz|\.bz2)?$/i, '');
  for (const extension of detachedHeaderExtensions) {
    const header = await neighbours.find(`${stem}.${extension}`);
    const format = header === null ? undefined : (await recognise(folder, header)).format;
    if (header === null || !format) continue;
    const opened = await format.open(folder, header, options);
    if (opened.outline.files.includes(path)) return opened;
  }
  return null;
}

async function openHeaderless(folder: Folder, path: string, text: string): Promise<OpenedVolume> {
  const size = await folder.size(path);
  const layout = layoutFromName(nameOf(path), size);
  if (layout && (isGzipName(path) || rawByteLength(layout) === size)) return openRaw(folder, path, layout);
  const other = otherFiles.find(([start]) => start.test(text));
  if (other) throw new InputError(`The file is ${other[1]}.`);
  if (layout) {
    throw new HeaderlessError(
      `The file does not fit the layout in its name: expected ${rawByteLength(layout)} bytes, found ${size}.`,
    );
  }
  const message = 'The file has no NRRD, NIfTI, MetaImage, VTK or DICOM header.';
  throw isVolumeName(path) ? new InputError(message) : new HeaderlessError(message);
}

function untilAborted(folder: Folder, signal: AbortSignal): Folder {
  return {
    list: (path) => folder.list(path),
    subfolders: (path) => folder.subfolders(path),
    size: (path) => folder.size(path),
    async read(path, start, end) {
      signal.throwIfAborted();
      return folder.read(path, start, end);
    },
  };
}
