import { InputError } from '../../../base/input-error';
import type { Folder } from '../../../base/folder';
import { directoryOf, listFiles, nameOf, Neighbours } from '../data-files';
import { checkVoxelLimit } from '../scalar-types';
import { chooseFrame } from '../frames';
import { flatNotice } from '../stored-array';
import type { OpenedVolume, ReadOptions, SeriesSummary, VolumeFormat } from '../volume-format';
import { type DicomFile, isDicom, itemsAt, readDicomFile, tags, textAt } from './dicom-file';
import { readPixels } from './dicom-pixels';
import { type Slice, slicesOf } from './dicom-slices';
import { ordered, type Stack, stacksOf } from './dicom-stacks';
import { inParallel } from './in-parallel';

const mostFiles = 100_000;
const mostFolders = 2000;
/** A disc's usual layout is patient, study, series, inside one or two more. */
const deepestFolder = 5;

/** One file stands for its whole series; a DICOMDIR for all the files that it lists. */
export const dicom: VolumeFormat = {
  recognises: isDicom,

  async open(folder, path, options) {
    const file = await readDicomFile(folder, path);
    if (!file) throw new InputError('This DICOM file is gzipped. Unpack it first.');
    const listed = await filesListedBy(folder, file);
    if (listed.length > 0) return openAmong(folder, await scan(folder, listed, options), options, [path]);

    const own = slicesOf(file);
    if (own.length === 0) {
      const modality = textAt(file.elements, tags.modality).slice(0, 16);
      throw new InputError(
        `This DICOM file${modality && ` (${modality})`} holds no image, or is cut off before it.`,
      );
    }
    const { problem, seriesUid } = own[0].image;
    if (problem !== undefined) throw new InputError(problem);
    const siblings = own.length > 1 ? [] : await filesIn(folder, directoryOf(path));
    const others = await scan(
      folder,
      siblings.filter((sibling) => sibling !== path),
      options,
    );
    const slices = [...own, ...others.slices.filter(({ image }) => image.seriesUid === seriesUid)];
    const series = options.series ?? stacksOf(slices).find((stack) => stack.slices.includes(own[0]))?.id;
    return openAmong(folder, { ...others, slices }, { ...options, series }, [path]);
  },
};

/** Null if neither the directory nor its subfolders hold any DICOM. */
export async function openDicomFolder(
  folder: Folder,
  directory: string,
  options: ReadOptions,
): Promise<OpenedVolume | null> {
  const found = await scan(folder, await filesUnder(folder, directory), options);
  return found.slices.length + found.failures.length > 0 ? openAmong(folder, found, options) : null;
}

async function filesIn(folder: Folder, directory: string): Promise<string[]> {
  return (await listFiles(folder, directory)).filter(isVisible).map((name) => directory + name);
}

function isVisible(name: string): boolean {
  return !name.startsWith('.');
}

async function filesUnder(folder: Folder, top: string): Promise<string[]> {
  const directories = [top];
  const files: string[][] = [];
  for (const directory of directories) {
    if (directories.length > mostFolders)
      throw new InputError(`There are more than ${mostFolders} folders here. Choose one nearer the scan.`);
    files.push(await filesIn(folder, directory));
    if (directory.slice(top.length).split('/').length > deepestFolder) continue;
    const names = await folder.subfolders(directory.slice(0, -1) || undefined).catch(() => []);
    for (const name of names.filter(isVisible)) directories.push(`${directory}${name}/`);
  }
  return files.flat();
}

function filesListedBy(folder: Folder, { path, elements }: DicomFile): Promise<string[]> {
  const names = itemsAt(elements, tags.directoryRecords).map((record) => textAt(record, tags.referencedFile));
  return new Neighbours(folder, path).requireAll(names.filter(Boolean));
}

interface Scan {
  readonly slices: readonly Slice[];
  /** One message for each file that could not be read. */
  readonly failures: readonly string[];
}

async function scan(folder: Folder, paths: readonly string[], { onProgress }: ReadOptions): Promise<Scan> {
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

function summaryOf(stack: Stack): SeriesSummary {
  const { description, columns, rows } = stack.slices[0].image;
  const problem = stack.slices.find(({ image }) => image.problem !== undefined)?.image.problem;
  return { id: stack.id, description, dims: [columns, rows, ordered(stack).frames[0].length], problem };
}

function openAmong(
  folder: Folder,
  { slices, failures }: Scan,
  options: ReadOptions,
  named: string[] = [],
): OpenedVolume {
  const stacks = stacksOf(slices);
  if (stacks.length === 0) throw new InputError(failures.at(0) ?? 'None of the DICOM files holds an image.');
  const summaries = stacks.map(summaryOf);
  const chosen = chooseSeries(summaries, options.series);
  const { frames, placement, notices } = ordered(stacks[summaries.indexOf(chosen)]);
  const { samples, type, isMosaic } = frames[0][0].image;
  const { dims } = chosen;
  checkVoxelLimit(dims, type);
  const frame = chooseFrame(
    {
      axes: [
        { size: samples, role: 'component' },
        { size: frames.length, role: 'frame' },
      ],
      componentKind: 'colour',
    },
    options,
  );

  return {
    outline: {
      format: 'DICOM',
      files: [...new Set([...named, ...frames.flat().map(({ image }) => image.path)])],
      dims,
      ...frame.outline,
      series: [chosen, ...summaries.filter((summary) => summary !== chosen)],
      notices: [
        ...notices,
        ...flatNotice(dims),
        ...frame.notices,
        ...(isMosaic
          ? ['Each image is a mosaic of slices, which is not taken apart. Convert it to NIfTI first.']
          : []),
        ...(failures.length > 0
          ? [`${failures.length} of the files could not be read, such as ${failures[0]}`]
          : []),
      ],
    },
    async read(onProgress) {
      const values = await readPixels(folder, frames[frame.timePoint], frame.channel, onProgress);
      return { dims, ...values, ...placement, metresPerUnit: frames[0][0].pixelSpacing ? 0.001 : null };
    },
  };
}

/** By default the largest that can be read. */
function chooseSeries(summaries: readonly SeriesSummary[], id: string | undefined): SeriesSummary {
  const usual = summaries.find(({ problem }) => problem === undefined) ?? summaries[0];
  const chosen = id === undefined ? usual : summaries.find((summary) => summary.id === id);
  if (!chosen) {
    const there = summaries.slice(0, 20).map((summary) => `${summary.id} (${summary.description})`);
    throw new InputError(`There is no series ${id ?? ''} here, only ${there.join(', ')}.`);
  }
  if (chosen.problem !== undefined) throw new InputError(chosen.problem);
  return chosen;
}
