import { InputError } from '../../base/input-error';
import type { ScalarType, Voxels } from '../volume';
import { type ByteStream, shortData } from './bytes/byte-stream';
import { isUsable, type Placement, tripleOf } from './placement';
import { allocateVoxels, bytesOf, bytesPer, checkVoxelLimit, decodeInPlace, product } from './scalar-types';
import type { OnProgress, OpenedVolume } from './volume-format';

export interface Axis {
  readonly size: number;
  /** At most three axes are `space`. The others are chosen from. */
  readonly role: 'space' | 'frame' | 'component';
}

/** What every format but DICOM comes down to: one array of numbers with a header that describes it. */
export interface StoredArray {
  readonly format: string;
  readonly files: readonly string[];
  /** Fastest first. */
  readonly axes: readonly Axis[];
  readonly type: ScalarType;
  readonly littleEndian: boolean;
  readonly placement: Placement;
  readonly slope?: number;
  readonly intercept?: number;
  /** What the components of a voxel are, such as "RGB colour". */
  readonly componentKind?: string;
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

export function openArray(array: StoredArray, frame = 0): OpenedVolume {
  const { format, files, axes, type, slope = 1, intercept = 0 } = array;
  const sizesOf = (role: Axis['role']): number[] =>
    axes.filter((axis) => axis.role === role).map((axis) => axis.size);
  const dims = tripleOf(sizesOf('space'), 1);
  const components = product(sizesOf('component'));
  const frames = components * product(sizesOf('frame'));
  const frameName = components > 1 ? 'component' : 'frame';
  checkVoxelLimit(dims, type);
  checkFrame(frame, frames, frameName);

  const notices = [...(array.notices ?? []), ...flatNotice(dims)];
  if (components > 1) notices.push(componentNotice(components, frame % components, array.componentKind));
  let { placement } = array;
  if (placement.indexToWorld && !isUsable(placement.indexToWorld)) {
    notices.push('The orientation in the header is degenerate, so it is ignored.');
    placement = { spacing: placement.spacing, indexToWorld: null, space: null };
  }
  return {
    outline: { format, files, dims, frames, frameName, series: [], notices },
    async read(onProgress) {
      const voxels = await readFrame(array, dims, frame, onProgress);
      return { dims, type, voxels, slope, intercept, ...placement };
    },
  };
}

export function checkFrame(frame: number, frames: number, name: string): void {
  if (!Number.isSafeInteger(frames)) throw new InputError(`The header declares ${frames} ${name}s.`);
  if (Number.isInteger(frame) && frame >= 0 && frame < frames) return;
  throw new InputError(`There is no ${name} ${frame}: they are numbered from 0 to ${frames - 1}.`);
}

export function flatNotice(dims: readonly number[]): string[] {
  if (dims[2] > 1) return [];
  if (dims[1] > 1) return [`This is a 2D image of ${dims[0]} × ${dims[1]}, opened as a single slice.`];
  return [`This is a 1D array of length ${dims[0]}, opened as a single row.`];
}

export function componentNotice(count: number, chosen: number, kind?: string): string {
  return `Each voxel has ${count} components${kind ? ` (${kind})` : ''}; only component ${chosen} is read.`;
}

async function readFrame(
  array: StoredArray,
  dims: readonly number[],
  frame: number,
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
  const stream = await selectFrame(source, axes, bytesPer(type), frame);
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
  frame: number,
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
    const framesPerStep = product(faster.map((axis) => (axis.role === 'space' ? 1 : axis.size)));
    const chosen = Math.floor(frame / framesPerStep) % size;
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
  const [from, to, period] = [chosen * run, (chosen + 1) * run, count * run];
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
