import { decodeText } from '../../../base/decode-text';
import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import { isRecord } from '../../../base/json';
import { parseXml } from '../../../base/parse-xml';
import { nameOf, Neighbours } from '../data-files';
import type { Axis } from '../frames';
import { product } from '../scalar-types';
import { chooseSeries } from '../series';
import type { ReadOptions } from '../volume-format';
import { ImageJDescription } from './imagej';
import { isOmeXml, metadataFileOf, omeImagesIn } from './ome-xml';
import {
  type Calibration,
  describeShape,
  flatCalibration,
  isScreenResolution,
  type Picture,
  type PictureShape,
  type PictureStack,
  uncalibrated,
} from './picture';
import { TiffFile, type TiffPage } from './tiff-file';
import { compressionOf, formatOf, tiffPicture } from './tiff-pixels';

const longestMetadata = 2 ** 26;
const mostSeries = 1000;

/** The stack in a TIFF file, as its OME or ImageJ description arranges it, or else its pages of one size. */
export async function tiffStack(folder: Folder, path: string, options: ReadOptions): Promise<PictureStack> {
  const file = await TiffFile.open(folder, path);
  const [first] = file.pages;
  if ((await first.number('imageDepth', 1)) > 1) {
    throw new InputError(
      'This TIFF holds a volume in a single page, which cannot be read. Save it with a page for each slice.',
    );
  }
  const description = await first.text('description');
  const imageJ = ImageJDescription.in(description);
  const stack =
    (isOmeXml(description) ? await omeStack(folder, path, file, description, options) : undefined) ??
    (imageJ ? await imageJStack(path, file, imageJ) : await plainStack(path, file, description, options));
  await compressionOf(first);
  return { ...stack, notices: [...(stack.notices ?? []), ...(await displayNotices(first))] };
}

/** The calibration of a TIFF file that is one of `slices` files. */
export async function sliceCalibration(page: TiffPage, slices: number): Promise<Calibration> {
  const description = await page.text('description');
  const ome = isOmeXml(description) ? omeImagesIn(parseXml(description), 1).at(0)?.calibration : undefined;
  const stated = ome ?? {
    ...uncalibrated,
    ...ImageJDescription.in(description)?.calibration(await pixelSizeOf(page)),
  };
  const { spacing, metresPerUnit = null } = stated.placement;
  if (!spacing) return { ...stated, ...(await resolutionOf(page, slices)) };
  const hasDepth = /^spacing=|PhysicalSizeZ=/m.test(description);
  return hasDepth ? stated : { ...stated, ...flatCalibration(spacing[0], spacing[1], metresPerUnit, slices) };
}

function axesOf({ samples, columns, rows }: PictureShape, slices: number, channels = 1, frames = 1): Axis[] {
  return [
    { size: samples, role: 'component' },
    { size: channels, role: 'component' },
    ...[columns, rows, slices].map((size): Axis => ({ size, role: 'space' })),
    { size: frames, role: 'frame' },
  ];
}

async function componentKindOf(page: TiffPage, channels = 1): Promise<string> {
  return channels === 1 && [2, 6].includes(await page.number('photometric', 1)) ? 'RGB colour' : 'channels';
}

function pictureOn(file: TiffFile, page: number, path: string): Promise<Picture> {
  if (page < file.pages.length) return tiffPicture(file.pages[page], `Page ${page + 1} of "${nameOf(path)}"`);
  throw new InputError(
    `"${nameOf(path)}" has ${file.pages.length} pages, but its description needs page ${page + 1}.`,
  );
}

async function pixelSizeOf(page: TiffPage): Promise<[number, number]> {
  const width = 1 / (await page.number('xResolution', NaN));
  return [width, 1 / (await page.number('yResolution', 1 / width))];
}

/** The resolution is in pixels per inch, unless it is said to be per centimetre or to have no unit. */
async function resolutionOf(page: TiffPage, slices: number): Promise<Calibration> {
  const [width, height] = await pixelSizeOf(page);
  const metresPerUnit = [null, null, 0.0254, 0.01].at(await page.number('resolutionUnit', 2)) ?? null;
  const isMeaningless =
    width === height && (metresPerUnit === null || isScreenResolution(0.0254 / (width * metresPerUnit)));
  return isMeaningless ? uncalibrated : flatCalibration(width, height, metresPerUnit, slices);
}

async function displayNotices(page: TiffPage): Promise<string[]> {
  const notices: string[] = [];
  const photometric = await page.number('photometric', 1);
  if (photometric === 0)
    notices.push('The lowest values are meant to look white. The values are kept as they are.');
  if (photometric === 3)
    notices.push('The file has a colour table. Its voxels are the indices into that table.');
  if ((await page.number('orientation', 1)) !== 1)
    notices.push('The file asks to be shown turned or mirrored. Its rows and columns are kept as stored.');
  return notices;
}

async function imageJStack(
  path: string,
  file: TiffFile,
  description: ImageJDescription,
): Promise<PictureStack> {
  const [first] = file.pages;
  const shape = await formatOf(first);
  const { channels, slices, frames, notices } = description.sizes(file.pages.length);
  const stated = description.calibration(await pixelSizeOf(first));
  const calibration = stated.placement
    ? { ...uncalibrated, ...stated }
    : { ...(await resolutionOf(first, slices)), ...stated };
  const isOneRun = file.pages.length === 1 && (await first.number('compression', 1)) === 1;
  return {
    format: 'ImageJ TIFF',
    files: [path],
    shape,
    axes: axesOf(shape, slices, channels, frames),
    componentKind: await componentKindOf(first, channels),
    ...calibration,
    notices: [...notices, ...(calibration.notices ?? [])],
    async pictureAt(slice, { indices, timePoint }) {
      const page = indices[1] + channels * (slice + slices * timePoint);
      return isOneRun ? tiffPicture(first, `Picture ${page + 1}`, page) : pictureOn(file, page, path);
    },
  };
}

async function omeStack(
  folder: Folder,
  path: string,
  file: TiffFile,
  xml: string,
  options: ReadOptions,
): Promise<PictureStack | undefined> {
  const neighbours = new Neighbours(folder, path);
  const files = new Map([[path, Promise.resolve(file)]]);
  const openFile = (other: string): Promise<TiffFile> => {
    const opened = files.get(other) ?? TiffFile.open(folder, other);
    files.set(other, opened);
    return opened;
  };
  let root = parseXml(xml);
  const metadataName = metadataFileOf(root);
  const metadataPath = metadataName === undefined ? path : await neighbours.require(metadataName);
  if (metadataPath !== path) {
    const text = /\.(ome|xml)$/i.test(metadataPath)
      ? decodeText(await folder.read(metadataPath, 0, longestMetadata))
      : await (await openFile(metadataPath)).pages[0].text('description');
    root = parseXml(text);
  }
  const images = omeImagesIn(root, (await formatOf(file.pages[0])).samples).slice(0, mostSeries);
  if (images.length === 0) return undefined;
  const summaries = images.map(({ name, columns, rows, sizes }, index) => ({
    id: String(index),
    description: name,
    dims: [columns, rows, sizes.Z] as const,
  }));
  const { index, series } = chooseSeries(summaries, options.series, 'image');
  const image = images[index];

  const pictureAt = async (Z: number, C: number, T: number): Promise<Picture> => {
    const place = image.pageAt({ Z, C, T });
    if (!place)
      throw new InputError(
        `The description gives no page for slice ${Z} of channel ${C} at time point ${T}.`,
      );
    const holder = place.fileName === undefined ? metadataPath : await pathOf(place.fileName);
    return pictureOn(await openFile(holder), place.page, holder);
  };
  // A file that has been renamed, and names only one file, means itself.
  const pathOf = async (name: string): Promise<string> =>
    (await neighbours.find(name)) ??
    (images.every(({ fileNames }) => fileNames.every((other) => other === name))
      ? path
      : neighbours.require(name));
  const shape = await pictureAt(0, 0, 0);
  return {
    format: 'OME-TIFF',
    files: [...new Set([path, metadataPath, ...(await Promise.all(image.fileNames.map(pathOf)))])],
    shape,
    axes: axesOf(shape, image.sizes.Z, image.sizes.C, image.sizes.T),
    componentKind: await componentKindOf(file.pages[0], image.sizes.C),
    channelNames: image.channelNames.length > 0 ? image.channelNames : undefined,
    ...image.calibration,
    series,
    pictureAt: (slice, { indices, timePoint }) => pictureAt(slice, indices[1], timePoint),
  };
}

/** Thumbnails are left out. Pages of different sizes are different series, the fullest first. */
async function plainStack(
  path: string,
  file: TiffFile,
  description: string,
  options: ReadOptions,
): Promise<PictureStack> {
  const sets = new Map<string, { shape: PictureShape; pages: number[] }>();
  for (const [index, page] of file.pages.entries()) {
    if (index > 0 && (await page.number('subfileType', 0)) & 1) continue;
    const shape = await formatOf(page);
    const set = sets.get(describeShape(shape)) ?? { shape, pages: [] };
    sets.set(describeShape(shape), set);
    set.pages.push(index);
  }
  const sorted = [...sets.values()].sort((a, b) => b.pages.length - a.pages.length).slice(0, mostSeries);
  const summaries = sorted.map(({ shape, pages }) => ({
    id: String(pages[0]),
    description: describeShape(shape),
    dims: [shape.columns, shape.rows, pages.length] as const,
  }));
  const { index, series } = chooseSeries(summaries, options.series, 'series');
  const { shape, pages } = sorted[index];
  const axes = pageAxesIn(description, pages.length);
  const sizeOf = (role: Axis['role']): number =>
    product(axes.filter((axis) => axis.role === role).map(({ size }) => size));
  const first = file.pages[pages[0]];
  return {
    format: 'TIFF',
    files: [path],
    shape,
    axes: axesOf(shape, sizeOf('space'), sizeOf('component'), sizeOf('frame')),
    componentKind: await componentKindOf(first, sizeOf('component')),
    ...(await resolutionOf(first, sizeOf('space'))),
    series,
    async pictureAt(slice, { indices, timePoint }) {
      const left = { space: slice, component: indices[1], frame: timePoint };
      let page = 0;
      let stride = 1;
      for (const { size, role } of axes) {
        page += stride * (left[role] % size);
        left[role] = Math.floor(left[role] / size);
        stride *= size;
      }
      return pictureOn(file, pages[page], path);
    },
  };
}

/** The axes that the pages run through, fastest first. Python's tifffile describes them in JSON. */
function pageAxesIn(description: string, pages: number): Axis[] {
  const json = jsonIn(description);
  const shape = Array.isArray(json.shape) ? json.shape.map(Number) : [];
  const count = shape.findIndex((_, axis) => product(shape.slice(0, axis)) === pages);
  if (count < 2 || !shape.every((size) => Number.isInteger(size) && size > 0))
    return [{ size: pages, role: 'space' }];
  const letters = typeof json.axes === 'string' ? json.axes.toUpperCase().slice(0, count) : '';
  const depthAxis = letters.includes('Z') ? letters.indexOf('Z') : count - 1;
  return shape
    .slice(0, count)
    .map((size, axis): Axis => ({
      size,
      role: axis === depthAxis ? 'space' : letters[axis] === 'C' ? 'component' : 'frame',
    }))
    .reverse();
}

function jsonIn(description: string): Record<string, unknown> {
  try {
    const json: unknown = JSON.parse(description);
    return isRecord(json) ? json : {};
  } catch {
    return {};
  }
}
