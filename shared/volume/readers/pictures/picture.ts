import { InputError } from '../../../base/input-error';
import type { ScalarType, Voxels } from '../../volume';
import { chooseFrame, type ChosenFrame, type FrameLayout, sizesOf } from '../frames';
import { inParallel } from '../in-parallel';
import { isUsable, type Placement, tripleOf } from '../placement';
import { allocateVoxels, checkVoxelLimit } from '../scalar-types';
import { flatNotice } from '../stored-array';
import type { OpenedVolume, ReadOptions, SeriesSummary } from '../volume-format';

export interface PictureShape {
  readonly columns: number;
  readonly rows: number;
  readonly samples: number;
  readonly type: ScalarType;
}

/** A page of a TIFF file, or a PNG file. */
export interface Picture extends PictureShape {
  /** Names it in messages. */
  readonly name: string;
  /** One sample of each pixel, row by row. */
  read(sample: number): Promise<Voxels>;
}

/** How a picture's stored values and its pixels relate to the world. */
export interface Calibration {
  readonly placement: Placement;
  readonly slope?: number;
  readonly intercept?: number;
  readonly notices?: readonly string[];
}

/** Pictures that are the slices of a volume. The first axis is the samples of a pixel. */
export interface PictureStack extends FrameLayout, Calibration {
  readonly format: string;
  readonly files: readonly string[];
  readonly shape: PictureShape;
  readonly series?: readonly SeriesSummary[];
  pictureAt(slice: number, frame: ChosenFrame): Promise<Picture>;
}

export const uncalibrated: Calibration = { placement: { spacing: null, indexToWorld: null, space: null } };

const mostSlices = 100_000;
/** Pictures of this many pixels may be in memory at once, beside the volume. */
const pixelsInFlight = 2 ** 24;

export function describeShape({ columns, rows, samples, type }: PictureShape): string {
  return `${columns} × ${rows} pixels of ${samples > 1 ? `${samples} × ` : ''}${type}`;
}

/** For files that give the size of a pixel, but no distance between slices. */
export function flatCalibration(
  width: number,
  height: number,
  metresPerUnit: number | null,
  slices: number,
): Calibration {
  if (![width, height].every((length) => length > 0 && Number.isFinite(length))) return uncalibrated;
  return {
    placement: { spacing: [width, height, width], indexToWorld: null, space: null, metresPerUnit },
    notices:
      slices > 1 ? ["No distance between the slices is given, so it is taken to be a pixel's width."] : [],
  };
}

/** Programs write these for pictures that have no real size. */
export function isScreenResolution(pixelsPerInch: number): boolean {
  return [1, 72, 96].some((usual) => Math.abs(pixelsPerInch - usual) < 0.1);
}

export function openPictureStack(stack: PictureStack, options: ReadOptions): OpenedVolume {
  const { format, files, shape, slope = 1, intercept = 0, series = [] } = stack;
  const { type } = shape;
  const dims = tripleOf(sizesOf(stack.axes, 'space'), 1);
  checkVoxelLimit(dims, type);
  if (dims[2] > mostSlices)
    throw new InputError(`There are ${dims[2]} slices, over the limit of ${mostSlices}.`);
  const frame = chooseFrame(stack, options);
  const notices = [...(stack.notices ?? []), ...flatNotice(dims), ...frame.notices];
  const { indexToWorld, metresPerUnit = null } = stack.placement;
  const placement = {
    ...stack.placement,
    metresPerUnit,
    indexToWorld: indexToWorld && isUsable(indexToWorld) ? indexToWorld : null,
  };
  const area = dims[0] * dims[1];
  return {
    outline: { format, files, dims, ...frame.outline, series, notices },
    async read(onProgress) {
      const readSlice = async (slice: number): Promise<Voxels> => {
        const picture = await stack.pictureAt(slice, frame);
        if (describeShape(picture) === describeShape(shape)) return picture.read(frame.indices[0]);
        throw new InputError(
          `${picture.name} has ${describeShape(picture)}, but the first slice has ${describeShape(shape)}.`,
        );
      };
      // The last slice shows that the declared size is real, before the volume is allocated.
      const last = await readSlice(dims[2] - 1);
      const voxels = allocateVoxels(dims, type);
      voxels.set(last, voxels.length - area);
      const others = Array.from({ length: dims[2] - 1 }, (_, slice) => slice);
      const width = Math.max(1, Math.min(8, Math.floor(pixelsInFlight / area)));
      await inParallel(
        others,
        async (slice) => voxels.set(await readSlice(slice), slice * area),
        onProgress,
        width,
      );
      return { dims, type, voxels, slope, intercept, ...placement };
    },
  };
}

/** The value at a position in a row whose values are packed with the most significant bit first. */
export function packedValue(row: Uint8Array, index: number, bits: number): number {
  let value = 0;
  for (let bit = index * bits; bit < (index + 1) * bits; bit++)
    value = 2 * value + ((row[bit >>> 3] >> (7 - (bit & 7))) & 1);
  return value;
}
