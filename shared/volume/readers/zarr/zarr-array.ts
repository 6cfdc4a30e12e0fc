import * as zarr from 'zarrita';
import type { PartOfFile } from '../../../base/folder';
import { InputError, messageOf } from '../../../base/input-error';
import type { ScalarType, Voxels } from '../../volume';
import { inParallel } from '../in-parallel';
import type { Triple } from '../placement';
import { allocateVoxels, bytesPer, product, typeNamed } from '../scalar-types';
import type { OnProgress } from '../volume-format';
import { useBoundedCodecs } from './zarr-codecs';
import type { ReadFile } from './zarr-store';

/** Every `step`th voxel of a box within an array. */
export interface Selection {
  /** The axes of the array that `i`, `j` and `k` run along; -1 for one that the array lacks. */
  readonly spatial: Triple;
  /** The index of the first voxel along each axis of the array. */
  readonly start: readonly number[];
  readonly dims: Triple;
  readonly steps: Triple;
}

export interface ZarrArray {
  readonly shape: readonly number[];
  readonly type: ScalarType;
  read(selection: Selection, onProgress?: OnProgress): Promise<Voxels>;
}

/** The voxels of a selection that lie in one chunk, along one axis. */
interface Run {
  readonly chunk: number;
  /** The first of them in the chunk, and in the selection. */
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

const largestChunk = 2 ** 29;
const mostChunks = 2 ** 22;
/** Chunks of this many bytes may be in memory at once, beside the volume. */
const bytesInFlight = 2 ** 27;

/** For a missing chunk zarrita makes and fills a whole one, which would be most of the work in a sparse store. */
const missingChunk = new Error('The chunk holds only the fill value.');

export async function openZarrArray(read: ReadFile, path: string, version: 2 | 3): Promise<ZarrArray> {
  useBoundedCodecs();
  let isOpen = false;
  const store = {
    async get(key: string): Promise<Uint8Array | undefined> {
      const bytes = await read(key);
      if (!bytes && isOpen) throw missingChunk;
      return bytes;
    },
    getRange: (key: string, part: PartOfFile) => read(key, part),
  };
  const opening = async (): Promise<zarr.Array<zarr.DataType>> => {
    const location = zarr.root(store).resolve(path.split('/').map(encodeURIComponent).join('/'));
    return version === 2
      ? zarr.open.v2(location, { kind: 'array', attrs: false })
      : zarr.open.v3(location, { kind: 'array' });
  };
  const array = await opening().catch((error: unknown) => {
    throw explained(error, `The array "${path}" cannot be opened`);
  });
  isOpen = true;
  const { shape, chunks } = array;
  const areSizes = (sizes: unknown): boolean =>
    Array.isArray(sizes) &&
    sizes.length > 0 &&
    sizes.length <= 8 &&
    sizes.every((size) => Number.isSafeInteger(size) && size > 0);
  if (!areSizes(shape) || !areSizes(chunks) || shape.length !== chunks.length) {
    throw new InputError(`The array "${path}" has no valid shape and chunk size.`);
  }
  const type = typeNamed(array.dtype, {});
  if (product(chunks) * bytesPer(type) > largestChunk) {
    throw new InputError(`Chunks of ${chunks.join(' × ')} are over the limit of 512 MiB.`);
  }
  return { shape, type, read: (selection, onProgress) => readSelection(array, type, selection, onProgress) };
}

/** zarrita wraps what a codec throws. Its own errors come from files that it did not expect. */
function explained(error: unknown, what: string): unknown {
  if (error instanceof DOMException) return error;
  const cause = error instanceof Error && error.cause instanceof InputError ? error.cause : error;
  // An unknown codec is worth naming, if it has a name.
  const isTelling =
    cause instanceof InputError ||
    (cause instanceof zarr.UnknownCodecError && typeof cause.codec === 'string');
  return new InputError(
    `${what}: ${isTelling ? messageOf(cause) : 'its metadata or its data is not valid.'}`,
    { cause },
  );
}

async function readSelection(
  array: zarr.Array<zarr.DataType>,
  type: ScalarType,
  selection: Selection,
  onProgress?: OnProgress,
): Promise<Voxels> {
  const { spatial, start, dims, steps } = selection;
  const { chunks } = array;
  const runs = spatial.map((axis, index) =>
    axis < 0 ? runsOf(0, 1, 1, 1) : runsOf(start[axis], dims[index], steps[index], chunks[axis]),
  );
  const count = product(runs.map((along) => along.length));
  if (count > mostChunks)
    throw new InputError(`The volume is in ${count} chunks, over the limit of ${mostChunks}.`);
  const voxels = allocateVoxels(dims, type);
  const fill = Number(array.fillValue ?? 0);
  if (fill !== 0) voxels.fill(fill);

  const copyChunk = async (_: unknown, number: number): Promise<void> => {
    const i = runs[0][number % runs[0].length];
    const j = runs[1][Math.floor(number / runs[0].length) % runs[1].length];
    const k = runs[2][Math.floor(number / (runs[0].length * runs[1].length))];
    const runAlong = (axis: number): Run | undefined => [i, j, k].find((_, index) => spatial[index] === axis);
    const place = start.map((index, axis) => runAlong(axis)?.chunk ?? Math.floor(index / chunks[axis]));
    const chunk = await array.getChunk(place).catch((error: unknown) => {
      if (error !== missingChunk)
        throw explained(error, `Chunk ${place.join(', ')} of "${array.path}" cannot be read`);
    });
    if (!chunk) return;
    const data = chunk.data as ArrayLike<number | bigint>;
    if (data.length !== product(chunks))
      throw new InputError(`Chunk ${place.join(', ')} of "${array.path}" has the wrong size.`);
    const first = start.reduce(
      (sum, index, axis) => sum + (runAlong(axis)?.from ?? index % chunks[axis]) * chunk.stride[axis],
      0,
    );
    const [alongI, alongJ, alongK] = spatial.map((axis, index) =>
      axis < 0 ? 0 : chunk.stride[axis] * steps[index],
    );
    for (let z = 0; z < k.count; z++) {
      for (let y = 0; y < j.count; y++) {
        const from = first + z * alongK + y * alongJ;
        const to = ((k.to + z) * dims[1] + j.to + y) * dims[0] + i.to;
        for (let x = 0; x < i.count; x++) voxels[to + x] = Number(data[from + x * alongI]);
      }
    }
  };
  const width = Math.max(1, Math.min(16, Math.floor(bytesInFlight / (product(chunks) * bytesPer(type)))));
  await inParallel(Array.from({ length: count }), copyChunk, onProgress, width);
  return voxels;
}

function runsOf(start: number, count: number, step: number, chunkSize: number): Run[] {
  const runs: Run[] = [];
  for (let to = 0; to < count;) {
    const index = start + to * step;
    const from = index % chunkSize;
    const inChunk = Math.min(count - to, Math.ceil((chunkSize - from) / step));
    runs.push({ chunk: Math.floor(index / chunkSize), from, to, count: inChunk });
    to += inChunk;
  }
  return runs;
}
