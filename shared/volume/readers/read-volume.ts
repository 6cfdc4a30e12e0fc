import type { Folder } from '../../base/folder';
import { InputError } from '../../base/input-error';
import type { Volume } from '../volume';
import { asciiOf } from './bytes/byte-stream';
import { headerStream } from './bytes/file-stream';
import { directoryOf, isVisible, listFiles, listFolders, nameOf, Neighbours } from './data-files';
import { dicom, openDicomFolder } from './dicom/dicom';
import { metaImage } from './meta-image';
import { mgh } from './mgh';
import { mrc } from './mrc';
import { nifti } from './nifti';
import { nrrd } from './nrrd/nrrd';
import { isPictureName } from './pictures/numbered-names';
import { HeaderlessError, isGzipName, layoutFromName, openRaw, rawByteLength } from './raw';
import { refusalOf } from './refusals';
import type { OpenedVolume, ReadOptions, VolumeFormat } from './volume-format';
import { detachedHeaderExtensions, isVolumeName, zarrMetadataNames } from './volume-names';
import { legacyVtk } from './vtk/legacy-vtk';
import { vti } from './vtk/vti';
import { isZip, zipFolder } from './zip-folder';

/** The larger readers are loaded when a file needs them. */
const pictureReaders = (): Promise<typeof import('./pictures/open-pictures')> =>
  import('./pictures/open-pictures');

const tiff: VolumeFormat = {
  recognises: (_, text, path) => /^(II[*+]\0|MM\0[*+])/.test(text) && !isGzipName(path),
  open: async (folder, path, options) =>
    (await pictureReaders()).openPictureFile(folder, path, false, options),
};

const png: VolumeFormat = {
  recognises: (_, text) => /^.PNG\r\n/.test(text),
  open: async (folder, path, options) =>
    (await pictureReaders()).openPictureFile(folder, path, true, options),
};

/** The folders that are archives. One archive within another is refused, as each level multiplies the size. */
const archives = new WeakSet<Folder>();

const zip: VolumeFormat = {
  recognises: (head, _, path) => isZip(head) && !isGzipName(path),

  async open(folder, path, options) {
    if (archives.has(folder)) throw new InputError('The archive holds another archive. Unpack it first.');
    const archive = await zipFolder(folder, path);
    archives.add(archive);
    const opened = await openDirectory(archive, '', options);
    return { ...opened, outline: { ...opened.outline, files: [path] } };
  },
};

/** DICOM goes before TIFF, since its preamble may be a TIFF header. */
const formats: readonly VolumeFormat[] = [
  nrrd,
  legacyVtk,
  vti,
  dicom,
  tiff,
  png,
  zip,
  mrc,
  nifti,
  mgh,
  metaImage,
];

const headLength = 2 ** 14;
const mostWrappingFolders = 8;

/** Reads one 3D frame from a volume file, or from a folder of slices or chunks. */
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
  if (zarrMetadataNames.includes(nameOf(path))) return openDirectory(folder, directoryOf(path), options);
  if (!folder.readIfPresent || isVolumeName(path)) return openFile(folder, path, options);
  // A web server cannot say that a path is a folder. The name may, or else that it cannot be read as a file.
  const openStore = (): Promise<OpenedVolume> => openDirectory(folder, `${path}/`, options);
  if (/\.zarr$/i.test(path)) return openStore();
  return openFile(folder, path, options).catch((error: unknown) =>
    openStore().catch(() => {
      throw error;
    }),
  );
}

async function openFile(folder: Folder, path: string, options: ReadOptions): Promise<OpenedVolume> {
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

async function openDirectory(folder: Folder, top: string, options: ReadOptions): Promise<OpenedVolume> {
  const { directory, names } = await unwrapped(folder, top);
  if (folder.readIfPresent || names.some((name) => zarrMetadataNames.includes(name))) {
    const store = await (await import('./zarr/ome-zarr')).openZarr(folder, directory, options);
    if (store) return store;
    throw new InputError('There is no OME-Zarr image in this folder.');
  }
  const series = await openDicomFolder(folder, top, options);
  if (series) return series;
  const volumes = names.filter((name) => isVisible(name) && isVolumeName(name));
  const isOneVolume = volumes.length === 1 && !isPictureName(volumes[0]);
  if (!isOneVolume && names.some(isPictureName)) {
    const slices = await (await pictureReaders()).openPictureFolder(folder, directory, options);
    if (slices) return slices;
  }
  // Pictures beside a volume are previews of it.
  const others = volumes.filter((name) => !isPictureName(name));
  const candidates = [others, volumes, names.filter(isVisible)].find((list) => list.length > 0) ?? [];
  if (candidates.length === 1 && (volumes.length > 0 || archives.has(folder)))
    return openFile(folder, directory + candidates[0], options);
  const refusal =
    volumes.length > 0 ? undefined : candidates.map((name) => refusalOf(name, '\0')).find(Boolean);
  const advice = archives.has(folder)
    ? 'Unpack it and choose one of its files'
    : 'Choose one of its files instead';
  const hint =
    volumes.length > 1
      ? ` ${advice}, such as "${candidates[0]}".`
      : refusal
        ? ` ${refusal.replace('The file', 'A file in it')}`
        : '';
  throw new InputError(
    `This ${archives.has(folder) ? 'archive' : 'folder'} holds no DICOM images, numbered slices or OME-Zarr image.${hint}`,
  );
}

/** Goes down through folders that hold one other folder and no scan, as those in archives often do. */
async function unwrapped(folder: Folder, top: string): Promise<{ directory: string; names: string[] }> {
  for (let directory = top, depth = 0; ; depth++) {
    const names = await listFiles(folder, directory);
    const isEmpty = !names.some(
      (name) =>
        isPictureName(name) || (isVisible(name) && isVolumeName(name)) || zarrMetadataNames.includes(name),
    );
    const below =
      isEmpty && depth < mostWrappingFolders ? (await listFolders(folder, directory)).filter(isVisible) : [];
    if (below.length !== 1) return { directory, names };
    directory += `${below[0]}/`;
  }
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
  const refusal = refusalOf(path, text);
  if (refusal) throw new InputError(refusal);
  if (layout) {
    throw new HeaderlessError(
      `The file does not fit the layout in its name: expected ${rawByteLength(layout)} bytes, found ${size}.`,
    );
  }
  const message = 'The file has no NRRD, NIfTI, MetaImage, VTK, DICOM, TIFF, MRC or MGH header.';
  throw isVolumeName(path) ? new InputError(message) : new HeaderlessError(message);
}

function untilAborted(folder: Folder, signal: AbortSignal): Folder {
  const { readIfPresent } = folder;
  const unlessAborted = async <Result>(call: () => Promise<Result>): Promise<Result> => {
    signal.throwIfAborted();
    return call();
  };
  return {
    list: (path) => unlessAborted(() => folder.list(path)),
    subfolders: (path) => folder.subfolders(path),
    size: (path) => folder.size(path),
    read: (path, start, end) => unlessAborted(() => folder.read(path, start, end)),
    readIfPresent: readIfPresent && ((path, part) => unlessAborted(() => readIfPresent(path, part))),
  };
}
