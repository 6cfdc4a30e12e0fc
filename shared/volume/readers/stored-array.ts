import type { InputError } from '../../base/input-error';
import type { GreyWindow, ScalarType, Voxels } from '../volume';
import { type ByteStream, shortData } from './bytes/byte-stream';
import type { VolumeChoices } from './choices';
import { type Axis, chooseFrame, type FrameLayout, sizesOf } from './frames';
import { isUsable, type Placement, tripleOf } from './placement';
import { allocateVoxels, bytesOf, bytesPer, checkVoxelLimit, decodeInPlace, product } from './scalar-types';
import type { OnProgress, OpenedVolume, SeriesSummary } from './volume-format';

/** What most formats come down to: one array of numbers with a header that describes it. */
export interface StoredArray extends FrameLayout {
  readonly format: string;
  readonly files: readonly string[];
  readonly type: ScalarType;
  readonly littleEndian: boolean;
  readonly placement: Placement;
  readonly slope?: number;
  readonly intercept?: number;
  readonly greyWindow?: GreyWindow;
  readonly series?: readonly SeriesSummary[];
  readonly notices?: readonly string[];
  /** The decoded array, which should be `bytes` long, from its first byte. */
  data(bytes: number): Promise<ByteStream>;
}

/** This much must really be there before the whole volume is allocated on a header's word. */
const proofSize = 2 ** 20;

/** The usual order: a voxel's components, then up to three axes of space, then frames. */
export function axesOf(sizes: readonly number[], components = 1): Axis[] {
  const axes = sizes.map((size, index): Axis => ({ size, role: index < 3 ? 'space' : 'frame' }));
  return [{ size: components, role: 'component' }, ...axes];
}

export function openArray(array: StoredArray, choices: VolumeChoices = {}): OpenedVolume {
  const { format, files, axes, type, slope = 1, intercept = 0, greyWindow, series = [] } = array;
  const dims = tripleOf(sizesOf(axes, 'space'), 1);
  checkVoxelLimit(dims, type);
  const chosen = chooseFrame(array, choices);

  const notices = [...(array.notices ?? []), ...flatNotice(dims), ...chosen.notices];
  let { placement } = array;
  if (placement.indexToWorld && !isUsable(placement.indexToWorld)) {
    notices.push('The orientation in the header is degenerate, so it is ignored.');
    placement = { ...placement, indexToWorld: null, space: null };
  }
  const { metresPerUnit = null } = placement;
  return {
    outline: { format, files, dims, ...chosen.outline, series, notices },
    async read(onProgress) {
      const voxels = await readFrame(array, dims, chosen.indices, onProgress);
      return {
        dims,
        type,
        voxels,
        slope,
        intercept,
        ...placement,
        metresPerUnit,
        ...(greyWindow && { greyWindow }),
      };
    },
  };
}

export function flatNotice(dims: readonly number[]): string[] {
  if (dims[2] > 1) return [];
  if (dims[1] > 1) return [`This is a 2D image of ${dims[0]} × ${dims[1]}, opened as a single slice.`];
  return [`This is a 1D array of length ${dims[0]}, opened as a single row.`];
}

async function readFrame(
  array: StoredArray,
  dims: readonly number[],
  indices: readonly number[],
  onProgress?: OnProgress,
): Promise<Voxels> {
  const { type, axes } = array;
  const total = product(axes.map((axis) => axis.size)) * bytesPer(type);
  const source = await array.data(total);
  const start = source.position;
  const tooShort = async (): Promise<InputError> => {
    await source.skip(total);
    return shortData(total, source.position - start);
  };
  const proof = Math.min(total, proofSize);
  if (source.most < total || (await source.peek(proof)).length < proof) throw await tooShort();

  const voxels = allocateVoxels(dims, type);
  const stream = await selectFrame(source, axes, bytesPer(type), indices);
  if ((await stream.fill(bytesOf(voxels), onProgress)) < voxels.byteLength) throw await tooShort();
  await source.verify();
  decodeInPlace(voxels, type, array.littleEndian);
  return voxels;
}

/** Narrows the stream to one index along each axis that is not space, slowest axis first. */
async function selectFrame(
  source: ByteStream,
  axes: readonly Axis[],
  valueBytes: number,
  indices: readonly number[],
): Promise<ByteStream> {
  let stream = source;
  let interleaved = false;
  for (let index = axes.length - 1; index >= 0; index--) {
    const { size, role } = axes[index];
    if (size === 1) continue;
    if (role === 'space') {
      interleaved = true;
      continue;
    }
    const faster = axes.slice(0, index);
    const run = product(faster.map((axis) => axis.size)) * valueBytes;
    const chosen = indices[index];
    if (interleaved) stream = stream.decodedBy(everyNthRun(stream, run, size, chosen));
    else await stream.skip(chosen * run);
  }
  return stream;
}

/** Of each `count` runs of `run` bytes, keeps the one at `chosen`. */
export async function* everyNthRun(
  source: ByteStream,
  run: number,
  count: number,
  chosen: number,
): AsyncGenerator<Uint8Array, void> {
  const from = chosen * run;
  const to = (chosen + 1) * run;
  const period = count * run;
  let phase = 0;
  for await (const chunk of source.pieces()) {
    const kept = new Uint8Array(Math.min(chunk.length, Math.ceil(chunk.length / count) + run));
    let filled = 0;
    for (let at = 0; at < chunk.length; at++) {
      if (phase >= from && phase < to) kept[filled++] = chunk[at];
      if (++phase === period) phase = 0;
    }
    yield kept.subarray(0, filled);
  }
}
