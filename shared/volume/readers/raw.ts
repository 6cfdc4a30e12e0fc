import { InputError } from '../../base/input-error';
import type { Folder } from '../../base/folder';
import type { ScalarType } from '../volume';
import type { ByteStream } from './bytes/byte-stream';
import { fileStream, unwrappedStream } from './bytes/file-stream';
import type { RawLayout } from './choices';
import { tripleOf } from './placement';
import { bytesPer, product } from './scalar-types';
import { axesOf, openArray } from './stored-array';
import type { OpenedVolume } from './volume-format';

/** No format was recognised, so the file can be read only with a `RawLayout`. */
export class HeaderlessError extends InputError {}

const typeWords: readonly (readonly [string, ScalarType])[] = [
  ['float64|f64|double', 'float64'],
  ['float(32)?|f32|single', 'float32'],
  ['uint8|u8|uchar|ubyte|byte|8-?bit', 'uint8'],
  ['uint16|u16|ushort|16-?bit', 'uint16'],
  ['uint(32)?|u32', 'uint32'],
  ['uint64|u64', 'uint64'],
  ['int8|[is]8|char', 'int8'],
  ['int16|[is]16|short', 'int16'],
  ['int(32)?|[is]32', 'int32'],
  ['int64|[is]64', 'int64'],
];
const usualTypes = ['uint8', 'uint16', 'float32', 'float64'] as const;

export function isGzipName(path: string): boolean {
  return /\.gz$/i.test(path);
}

export function rawByteLength({ dims, type, offset = 0 }: RawLayout): number {
  return offset + product(dims) * bytesPer(type);
}

/** What a name such as `bonsai_256x256x256_uint8.raw` states. A type that it leaves out follows from the size. */
export function layoutFromName(name: string, size: number): RawLayout | null {
  const sizes =
    /(?<![\d.])(\d+)[x×](\d+)[x×](\d+)/i.exec(name) ??
    /(?<![a-z\d])(\d+)[_-](\d+)[_-](\d+)(?![_-]?\d)/i.exec(name);
  const dims = tripleOf(sizes?.slice(1).map(Number), 0);
  if (dims.includes(0)) return null;
  const says = (words: string): boolean =>
    new RegExp(`(?<![a-z])(${words})(?![a-z\\d])`, 'i').test(name.replace(/(\d)([bl]e)\b/i, '$1_$2'));
  const type =
    typeWords.find(([words]) => says(words))?.[1] ??
    usualTypes.find((type) => product(dims) * bytesPer(type) === size);
  const endian = says('be|msb|big[_-]?endian') && { endian: 'big' as const };
  return { dims: [...dims], type: type ?? 'uint8', ...endian };
}

/** A first guess for the user to correct: from the name, else a cube or square slices that fill the file. */
export function guessLayout(name: string, size: number): RawLayout {
  const cubes = usualTypes.map((type): RawLayout => {
    const side = Math.max(1, Math.round(Math.cbrt(size / bytesPer(type))));
    return { dims: [side, side, side], type };
  });
  const stacks = [256, 512, 128, 64].map((side): RawLayout => ({
    dims: [side, side, Math.max(1, Math.floor(size / side ** 2))],
    type: 'uint8',
  }));
  return (
    layoutFromName(name, size) ??
    [...cubes, ...stacks].find((layout) => rawByteLength(layout) === size) ??
    stacks[0]
  );
}

export function openRaw(folder: Folder, path: string, layout: RawLayout): OpenedVolume {
  const { dims, type, endian, offset = 0, spacing = null } = layout;
  const data = async (): Promise<ByteStream> => {
    const stream = await (isGzipName(path) ? unwrappedStream : fileStream)(folder, path);
    await stream.skip(offset);
    return stream;
  };
  const placement = { spacing, indexToWorld: null, space: null };
  return openArray({
    format: 'raw',
    files: [path],
    axes: axesOf(dims),
    type,
    littleEndian: endian !== 'big',
    placement,
    data,
  });
}
