import type { Folder } from '../../../base/folder';
import type { Volume, Voxels } from '../../volume';
import { ByteStream, shortData } from '../bytes/byte-stream';
import { nameOf } from '../data-files';
import { allocateVoxels, bytesOf, bytesPer, decodeInPlace } from '../scalar-types';
import { everyNthRun } from '../stored-array';
import type { OnProgress } from '../volume-format';
import { type Image, type Slice, sliceBytes } from './dicom-slices';
import { inParallel } from './in-parallel';

type Values = Pick<Volume, 'type' | 'voxels' | 'slope' | 'intercept'>;

/** Slices that differ in type or rescaling, as PET slices do, are rescaled one by one into floats. */
export async function readPixels(
  folder: Folder,
  slices: readonly Slice[],
  sample: number,
  onProgress?: OnProgress,
): Promise<Values> {
  const [{ image, slope, intercept }] = slices;
  const { columns, rows, type } = image;
  const isUniform = slices.every(
    (slice) => slice.image.type === type && slice.slope === slope && slice.intercept === intercept,
  );
  const voxels = allocateVoxels([columns, rows, slices.length], isUniform ? type : 'float32');
  const area = columns * rows;

  const readInPlace = async (slice: Slice, index: number): Promise<void> => {
    const plane = voxels.subarray(index * area, (index + 1) * area);
    const stored = isUniform ? plane : allocateVoxels([area], slice.image.type);
    await readSlice(folder, slice, sample, stored);
    if (!isUniform) for (let i = 0; i < area; i++) plane[i] = stored[i] * slice.slope + slice.intercept;
  };
  await inParallel(slices, readInPlace, onProgress);
  return isUniform ? { type, voxels, slope, intercept } : { type, voxels, slope: 1, intercept: 0 };
}

async function readSlice(
  folder: Folder,
  { image, offset }: Slice,
  sample: number,
  plane: Voxels,
): Promise<void> {
  const length = sliceBytes(image);
  const bytes = await folder.read(image.path, offset, offset + length);
  if (bytes.length < length)
    throw shortData(length, bytes.length, `The pixel data of "${nameOf(image.path)}"`);
  const all = ByteStream.of(bytes);
  const run = image.isPlanar ? plane.byteLength : bytesPer(image.type);
  const stream = image.samples > 1 ? all.decodedBy(everyNthRun(all, run, image.samples, sample)) : all;
  await stream.fill(bytesOf(plane));
  decodeInPlace(plane, image.type, image.littleEndian);
  keepStoredBits(plane, image);
}

/** The other bits of a pixel may hold overlays or noise, and a signed value may not be extended into them. */
function keepStoredBits(plane: Voxels, { type, bitsStored, highBit }: Image): void {
  const bits = 8 * bytesPer(type);
  if (bitsStored >= bits || bits > 32) return;
  const top = highBit >= bitsStored - 1 && highBit < bits ? highBit : bitsStored - 1;
  const [up, down] = [31 - top, 32 - bitsStored];
  if (type.startsWith('int')) for (let i = 0; i < plane.length; i++) plane[i] = (plane[i] << up) >> down;
  else for (let i = 0; i < plane.length; i++) plane[i] = (plane[i] << up) >>> down;
}
