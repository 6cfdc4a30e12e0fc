import { InputError } from '../../base/input-error';
import type { ScalarType, Voxels } from '../volume';

interface VoxelArray {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): Voxels;
}

const arrays: Record<ScalarType, VoxelArray> = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  uint64: Float64Array,
  int64: Float64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export const scalarTypes = Object.keys(arrays) as ScalarType[];

/** The most that one frame's voxels may take. */
const maxVoxelBytes = 4 * 2 ** 30;

export function bytesPer(type: ScalarType): number {
  return arrays[type].BYTES_PER_ELEMENT;
}

export function product(sizes: readonly number[]): number {
  return sizes.reduce((all, size) => all * size, 1);
}

export function checkVoxelLimit(dims: readonly number[], type: ScalarType): void {
  if (product(dims) * bytesPer(type) <= maxVoxelBytes) return;
  throw new InputError(`${describeSize(dims, type)}, over the limit of ${maxVoxelBytes / 2 ** 30} GiB.`);
}

export function allocateVoxels(dims: readonly number[], type: ScalarType): Voxels {
  checkVoxelLimit(dims, type);
  try {
    return new arrays[type](product(dims));
  } catch {
    throw new InputError(`${describeSize(dims, type)}, more memory than is available in one piece.`);
  }
}

/** Room for other voxels in the same kind of array. */
export function allocateLike(voxels: Voxels, dims: readonly number[]): Voxels {
  return allocateVoxels(dims, scalarTypes.findLast((type) => voxels instanceof arrays[type]) ?? 'float64');
}

function describeSize(dims: readonly number[], type: ScalarType): string {
  const gibibytes = (product(dims) * bytesPer(type)) / 2 ** 30;
  return `${dims.join(' × ')} voxels of ${type} need ${Number(gibibytes.toPrecision(4))} GiB`;
}

export function bytesOf(voxels: Voxels): Uint8Array {
  return new Uint8Array(voxels.buffer, voxels.byteOffset, voxels.byteLength);
}

/** Turns a file's bytes, lying in `voxels`, into values, in place. Every platform we run on is little-endian. */
export function decodeInPlace(voxels: Voxels, type: ScalarType, littleEndian: boolean): void {
  if (!littleEndian) swapBytes(voxels);
  if (type !== 'int64' && type !== 'uint64') return;
  const words = new Int32Array(voxels.buffer, voxels.byteOffset, voxels.length * 2);
  for (let i = 0; i < voxels.length; i++) {
    const high = type === 'int64' ? words[2 * i + 1] : words[2 * i + 1] >>> 0;
    voxels[i] = high * 2 ** 32 + (words[2 * i] >>> 0);
  }
}

function swapBytes(voxels: Voxels): void {
  const width = voxels.BYTES_PER_ELEMENT;
  const view = new DataView(voxels.buffer, voxels.byteOffset, voxels.byteLength);
  const end = voxels.byteLength;
  if (width === 2) for (let at = 0; at < end; at += 2) view.setUint16(at, view.getUint16(at), true);
  if (width === 4) for (let at = 0; at < end; at += 4) view.setUint32(at, view.getUint32(at), true);
  if (width === 8) for (let at = 0; at < end; at += 8) view.setBigUint64(at, view.getBigUint64(at), true);
}

/** Looks up a format's own name for a type, in any letter case. */
export function typeNamed(name: string, names: Partial<Record<ScalarType, readonly string[]>>): ScalarType {
  const wanted = name.trim().toLowerCase().replace(/\s+/g, ' ');
  const type = scalarTypes.find((type) => type === wanted || names[type]?.includes(wanted));
  if (!type) throw new InputError(`Voxels of type "${name.slice(0, 40)}" are not numbers that can be read.`);
  return type;
}
