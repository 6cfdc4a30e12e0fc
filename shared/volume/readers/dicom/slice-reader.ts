import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import type { Voxels } from '../../volume';
import type { DecodeFrame } from '../codecs/coded-frame';
import { nameOf } from '../data-files';
import { inParallel } from '../in-parallel';
import { allocateVoxels } from '../scalar-types';
import type { OnProgress } from '../volume-format';
import type { Image } from './dicom-image';
import type { Slice } from './dicom-slices';
import { FrameReader } from './frame-reader';

export interface SliceSource {
  readonly folder: Folder;
  readonly channel: number;
  readonly decodeFrame?: DecodeFrame;
  readonly onProgress?: OnProgress;
}

const decodeOnThisThread: DecodeFrame = async (frame) =>
  (await import('../codecs/decode-frame')).decodeFrame(frame);

/** The frames of this many bytes may be in memory at once, beside the volume. */
const bytesInFlight = 2 ** 28;

/** Hands over the stored values of each slice as it is read, in any order. A file is let go after its last slice. */
export async function forEachSlice(
  slices: readonly Slice[],
  { folder, channel, decodeFrame = decodeOnThisThread, onProgress }: SliceSource,
  take: (stored: Voxels, index: number) => void,
): Promise<void> {
  const open = new Map<Image, { reader: FrameReader; slicesLeft: number; mosaic?: Promise<Voxels> }>();
  for (const { image } of slices) {
    const file = open.get(image) ?? { reader: new FrameReader(folder, image, decodeFrame), slicesLeft: 0 };
    open.set(image, file);
    file.slicesLeft++;
  }
  const readSlice = async (slice: Slice, index: number): Promise<void> => {
    const { image, frame, tile } = slice;
    const file = open.get(image);
    if (!file) return;
    if (--file.slicesLeft === 0) open.delete(image);
    try {
      if (tile) take(cutTile(await (file.mosaic ??= file.reader.read(frame, channel)), slice, tile), index);
      else take(await file.reader.read(frame, channel), index);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`"${nameOf(image.body.path)}": ${error.message}`, { cause: error });
    }
  };
  const { columns, rows, samples } = slices[0].image;
  const width = Math.max(1, Math.min(16, Math.floor(bytesInFlight / (4 * columns * rows * samples))));
  await inParallel(slices, readSlice, onProgress, width);
}

function cutTile(mosaic: Voxels, { image, columns, rows }: Slice, tile: NonNullable<Slice['tile']>): Voxels {
  const plane = allocateVoxels([columns, rows], image.type);
  for (let row = 0; row < rows; row++) {
    const start = (tile.row + row) * image.columns + tile.column;
    plane.set(mosaic.subarray(start, start + columns), row * columns);
  }
  return plane;
}
