import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import { directoryOf, isVisible, listFiles, listFolders, nameOf, Neighbours } from '../data-files';
import { inParallel } from '../in-parallel';
import type { OpenedVolume, ReadOptions, VolumeFormat } from '../volume-format';
import { type DicomFile, isDicom, readDicomFile } from './dicom-file';
import { type Slice, slicesOf } from './dicom-slices';
import { stacksOf } from './dicom-stacks';
import { tags } from './dicom-tags';
import { itemsAt, textAt } from './dicom-values';
import { openStack } from './open-stack';

const mostFiles = 100_000;
const mostFolders = 2000;
/** A disc's usual layout is patient, study, series, inside one or two more. */
const deepestFolder = 5;

interface Headers {
  readonly slices: readonly Slice[];
  /** One message for each file that could not be read. */
  readonly failures: readonly string[];
}

/** One file stands for its whole series; a DICOMDIR for all the files that it lists. */
export const dicom: VolumeFormat = {
  recognises: isDicom,

  async open(folder, path, options) {
    const file = await readDicomFile(folder, path);
    if (!file) throw new InputError('This DICOM file is gzipped. Unpack it first.');
    const listed = await readListedFiles(folder, file, options);
    if (listed) return openAmong(folder, listed, options, [path]);

    const own = slicesOf(file);
    if (own.length === 0) {
      const modality = textAt(file.elements, tags.modality).slice(0, 16);
      throw new InputError(
        `This DICOM file${modality && ` (${modality})`} holds no image, or is cut off before it.`,
      );
    }
    const { problem, seriesUid, frameCount, concatenationUid } = own[0].image;
    if (problem !== undefined) throw new InputError(problem);
    // A multi-frame file is whole by itself, unless it is one part of a concatenation.
    const siblings =
      frameCount > 1 && concatenationUid === '' ? [] : await filesIn(folder, directoryOf(path));
    const others = await readHeaders(
      folder,
      siblings.filter((sibling) => sibling !== path),
      options,
    );
    const belongs = ({ image }: Slice): boolean =>
      frameCount > 1 ? image.concatenationUid === concatenationUid : image.seriesUid === seriesUid;
    const slices = [...own, ...others.slices.filter(belongs)];
    return openAmong(folder, { ...others, slices }, options, [path], frameCount > 1 ? undefined : own[0]);
  },
};

/** Null if neither the directory nor its subfolders hold any DICOM. */
export async function openDicomFolder(
  folder: Folder,
  directory: string,
  options: ReadOptions,
): Promise<OpenedVolume | null> {
  const found = await readHeaders(folder, await filesUnder(folder, directory), options);
  return found.slices.length + found.failures.length > 0 ? openAmong(folder, found, options) : null;
}

async function filesIn(folder: Folder, directory: string): Promise<string[]> {
  return (await listFiles(folder, directory)).filter(isVisible).map((name) => directory + name);
}

async function filesUnder(folder: Folder, top: string): Promise<string[]> {
  const directories = [top];
  const files: string[][] = [];
  for (const directory of directories) {
    if (directories.length > mostFolders)
      throw new InputError(`There are more than ${mostFolders} folders here. Choose one nearer the scan.`);
    files.push(await filesIn(folder, directory));
    if (directory.slice(top.length).split('/').length > deepestFolder) continue;
    for (const name of (await listFolders(folder, directory)).filter(isVisible))
      directories.push(`${directory}${name}/`);
  }
  return files.flat();
}

/** Undefined unless the file is a DICOMDIR. A copy of a disc often holds only some of the files that it lists. */
async function readListedFiles(
  folder: Folder,
  { body, elements }: DicomFile,
  options: ReadOptions,
): Promise<Headers | undefined> {
  const names = itemsAt(elements, tags.directoryRecords)
    .map((record) => textAt(record, tags.referencedFile))
    .filter(Boolean);
  if (names.length === 0) return undefined;
  const neighbours = new Neighbours(folder, body.path);
  const paths: string[] = [];
  const missing: string[] = [];
  for (const name of names) {
    try {
      paths.push((await neighbours.findWithAnySuffix(name)) ?? (await neighbours.require(name)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      missing.push(error.message);
    }
  }
  const { slices, failures } = await readHeaders(folder, paths, options);
  return { slices, failures: [...missing, ...failures] };
}

async function readHeaders(
  folder: Folder,
  paths: readonly string[],
  { onProgress }: ReadOptions,
): Promise<Headers> {
  if (paths.length > mostFiles)
    throw new InputError(`There are ${paths.length} files here, over the limit of ${mostFiles}.`);
  const failures: string[] = [];
  const slicesIn = async (path: string): Promise<Slice[]> => {
    try {
      const file = await readDicomFile(folder, path);
      return file ? slicesOf(file) : [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(`"${nameOf(path)}": ${error.message}`);
      return [];
    }
  };
  return { slices: (await inParallel(paths, slicesIn, onProgress)).flat(), failures: failures.sort() };
}

/** If no series is chosen, that of `pickedSlice` is opened. */
function openAmong(
  folder: Folder,
  { slices, failures }: Headers,
  options: ReadOptions,
  files: string[] = [],
  pickedSlice?: Slice,
): OpenedVolume {
  const stacks = stacksOf(slices);
  if (stacks.length === 0) throw new InputError(failures.at(0) ?? 'None of the DICOM files holds an image.');
  const picked =
    pickedSlice &&
    (stacks.find(({ frames }) => frames.some((frame) => frame.slices.includes(pickedSlice))) ??
      stacks.find(({ set }) => set.includes(pickedSlice)));
  const notices =
    failures.length > 0 ? [`${failures.length} of the files could not be read. ${failures[0]}`] : [];
  return openStack(folder, stacks, { ...options, series: options.series ?? picked?.id }, { files, notices });
}
