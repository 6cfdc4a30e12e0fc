import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import { directoryOf, listFiles, nameOf } from '../data-files';
import type { Axis } from '../frames';
import { product } from '../scalar-types';
import { chooseSeries } from '../series';
import { axesOf } from '../stored-array';
import type { OpenedVolume, ReadOptions } from '../volume-format';
import { gapNotice, type NumberedFiles, numberedSets } from './numbered-names';
import { type Calibration, openPictureStack, type Picture } from './picture';
import { pngOf } from './png';
import { sliceCalibration, tiffStack } from './tiff';
import { TiffFile } from './tiff-file';
import { tiffPicture } from './tiff-pixels';

const largestPng = 2 ** 30;
const mostSeries = 1000;

type SliceFile = Picture & { calibration(slices: number): Calibration | Promise<Calibration> };

/** A TIFF stack, or a single picture that stands for all the numbered slices beside it. */
export async function openPictureFile(
  folder: Folder,
  path: string,
  isPng: boolean,
  options: ReadOptions,
): Promise<OpenedVolume> {
  const stack = isPng ? undefined : await tiffStack(folder, path, options);
  if (!stack || (isOnePicture(stack.axes) && !stack.series?.length)) {
    const directory = directoryOf(path);
    const set = numberedSets(await listFiles(folder, directory)).find(({ names }) =>
      names.includes(nameOf(path)),
    );
    if (set) return openSlices(folder, directory, [set], { ...options, series: undefined });
  }
  if (stack) return openPictureStack(stack, options);
  throw new InputError(
    'The file is a picture, not a volume. A stack needs several, with numbers in their names.',
  );
}

/** Null if the directory holds no numbered pictures, or if each of them is a stack by itself. */
export async function openPictureFolder(
  folder: Folder,
  directory: string,
  options: ReadOptions,
): Promise<OpenedVolume | null> {
  const sets = numberedSets(await listFiles(folder, directory)).slice(0, mostSeries);
  if (sets.length === 0) return null;
  const first = directory + sets[0].names[0];
  const stack = /\.png$/i.test(first) ? undefined : await tiffStack(folder, first, {});
  if (!stack || isOnePicture(stack.axes)) return openSlices(folder, directory, sets, options);
  // OME-TIFF may spread one image over the files.
  return stack.files.length > 1 ? openPictureStack(await tiffStack(folder, first, options), options) : null;
}

/** The axes are the samples, the channels, the columns, the rows, and then the rest. */
function isOnePicture([, channels, , , ...rest]: readonly Axis[]): boolean {
  return product([channels, ...rest].map(({ size }) => size)) === 1;
}

async function openSlices(
  folder: Folder,
  directory: string,
  sets: readonly NumberedFiles[],
  options: ReadOptions,
): Promise<OpenedVolume> {
  const summaries = [];
  for (const { pattern, names } of sets) {
    const { columns, rows } = await openSliceFile(folder, directory + names[0]);
    summaries.push({ id: pattern, description: pattern, dims: [columns, rows, names.length] as const });
  }
  const { index, series } = chooseSeries(summaries, options.series, 'series');
  const files = sets[index].names.map((name) => directory + name);
  const shape = await openSliceFile(folder, files[0]);
  const calibration = await shape.calibration(files.length);
  return openPictureStack(
    {
      format: /\.png$/i.test(files[0]) ? 'PNG slices' : 'TIFF slices',
      files,
      shape,
      axes: axesOf(summaries[index].dims, shape.samples),
      componentKind: shape.samples > 2 ? 'RGB colour' : 'channels',
      ...calibration,
      notices: [...gapNotice(sets[index]), ...(calibration.notices ?? [])],
      series,
      pictureAt: (slice) => openSliceFile(folder, files[slice]),
    },
    options,
  );
}

async function openSliceFile(folder: Folder, path: string): Promise<SliceFile> {
  const name = `"${nameOf(path)}"`;
  if (/\.png$/i.test(path)) return pngOf(await folder.read(path, 0, largestPng), name);
  const naming = (error: unknown): never => {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, { cause: error }) : error;
  };
  const [page] = (await TiffFile.open(folder, path, 1).catch(naming)).pages;
  const picture = await tiffPicture(page, name).catch(naming);
  return {
    ...picture,
    read: (sample) => picture.read(sample).catch(naming),
    calibration: (slices) => sliceCalibration(page, slices),
  };
}
