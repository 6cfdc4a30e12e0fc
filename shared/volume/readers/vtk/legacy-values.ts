import type { ScalarType } from '../../volume';
import type { ByteStream } from '../bytes/byte-stream';
import { fromNumbers } from '../bytes/text-encodings';
import { bytesPer, typeNamed } from '../scalar-types';

const typeNames = {
  int8: ['char', 'signed_char'],
  uint8: ['unsigned_char', 'bit'],
  int16: ['short'],
  uint16: ['unsigned_short'],
  int32: ['int', 'vtkidtype'],
  uint32: ['unsigned_int'],
  int64: ['long', 'vtktypeint64'],
  uint64: ['unsigned_long', 'vtktypeuint64'],
  float32: ['float'],
  float64: ['double'],
};

/** How the values of an array are written in a legacy VTK file. */
export interface ValueType {
  readonly type: ScalarType;
  /** Bits go eight to a byte in a binary file. Colours are bytes, which a text file writes from 0 to 1. */
  readonly form?: 'bits' | 'colors';
}

export const colorValues: ValueType = { type: 'uint8', form: 'colors' };

export function valueTypeNamed(name: string): ValueType {
  return { type: typeNamed(name, typeNames), form: name.toLowerCase() === 'bit' ? 'bits' : undefined };
}

/** Little-endian from a text file, big-endian from a binary one. */
export function valuesFrom(
  stream: ByteStream,
  { type, form }: ValueType,
  count: number,
  isText: boolean,
): ByteStream {
  if (!isText) return form === 'bits' ? stream.decodedBy(unpackBits(stream), 8) : stream;
  return fromNumbers(stream, type, count, form === 'colors' ? (share) => Math.round(share * 255) : undefined);
}

export async function skipValues(
  stream: ByteStream,
  { type, form }: ValueType,
  count: number,
  isText: boolean,
): Promise<void> {
  if (isText) await skipWords(stream, count);
  else await stream.skip(form === 'bits' ? Math.ceil(count / 8) : count * bytesPer(type));
}

async function* unpackBits(stream: ByteStream): AsyncGenerator<Uint8Array, void> {
  for await (const piece of stream.pieces(Infinity, 2 ** 16)) {
    yield new Uint8Array(piece.length * 8).map((_, bit) => (piece[bit >> 3] >> (7 - (bit & 7))) & 1);
  }
}

async function skipWords(stream: ByteStream, count: number): Promise<void> {
  for (let left = count, inWord = false; left > 0;) {
    const ahead = await stream.buffered();
    if (ahead.length === 0) return;
    let at = 0;
    for (; at < ahead.length && left > 0; at++) {
      const isBlank = ahead[at] <= 32;
      if (inWord && isBlank) left--;
      inWord = !isBlank;
    }
    await stream.skip(at);
  }
}
