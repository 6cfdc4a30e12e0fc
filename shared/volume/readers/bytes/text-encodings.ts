import { InputError } from '../../../base/input-error';
import type { ScalarType } from '../../volume';
import { allocateVoxels, bytesOf, bytesPer } from '../scalar-types';
import { asciiOf, type ByteStream } from './byte-stream';

const pieceSize = 2 ** 16;
const longestNumber = 400;

/** A number as C prints it, including `nan` and `inf`; undefined for anything else. */
export function parseNumber(word: string): number | undefined {
  const value = Number(word);
  if (!Number.isNaN(value)) return word.trim() === '' ? undefined : value;
  if (/^[+-]?(nan|1\.#(qnan|ind))/i.test(word)) return NaN;
  if (/^[+-]?(inf(inity)?$|1\.#inf)/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  return undefined;
}

type Conversion = (written: number) => number;

/** Turns `count` written numbers into little-endian values of `type`. */
export function fromNumbers(
  source: ByteStream,
  type: ScalarType,
  count: number,
  convert: Conversion = (written) => written,
): ByteStream {
  async function* decode(): AsyncGenerator<Uint8Array, void> {
    let found = 0;
    for await (const words of wordsOf(source)) {
      const wanted = words.slice(0, count - found);
      found += wanted.length;
      yield packNumbers(wanted, type, convert);
      if (found === count) return;
    }
    throw new InputError(`The data is too short: expected ${count} values, found ${found}.`);
  }
  return source.decodedBy(decode(), bytesPer(type));
}

async function* wordsOf(source: ByteStream): AsyncGenerator<string[], void> {
  let unfinished = '';
  for await (const piece of source.pieces(Infinity, pieceSize)) {
    const words = (unfinished + asciiOf(piece)).split(/[\s,]+/);
    unfinished = words.pop() ?? '';
    yield words.filter((word) => word !== '');
    if (unfinished.length > longestNumber) throw notAValue(unfinished, 'a number');
  }
  if (unfinished !== '') yield [unfinished];
}

function packNumbers(words: readonly string[], type: ScalarType, convert: Conversion): Uint8Array {
  const values = allocateVoxels([words.length], type);
  const wide = type === 'int64' || type === 'uint64' ? new BigInt64Array(values.buffer) : null;
  const whole = !type.startsWith('float');
  words.forEach((word, index) => {
    const written = parseNumber(word);
    if (written === undefined) throw notAValue(word, 'a number');
    const value = convert(written);
    values[index] = value;
    if (whole && (values[index] !== value || !Number.isInteger(value))) {
      throw notAValue(word, `a value of type ${type}`);
    }
    if (wide) wide[index] = BigInt(/^\d+$/.test(word) ? word : value);
  });
  return bytesOf(values);
}

function notAValue(word: string, wanted: string): InputError {
  return new InputError(`The data holds ${JSON.stringify(word.slice(0, 24))} where ${wanted} should be.`);
}

export function fromHex(source: ByteStream): ByteStream {
  const digits = digitTable('0123456789abcdef', '0123456789ABCDEF');
  return source.decodedBy(unpackDigits(source, digits, 4, 'a hexadecimal digit'), 1 / 2);
}

/** Padding may come in the middle: VTK encodes a header and its data one after the other. */
export function fromBase64(source: ByteStream): ByteStream {
  const digits = digitTable('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
  digits['='.charCodeAt(0)] = padding;
  digits['<'.charCodeAt(0)] = closingTag;
  return source.decodedBy(unpackDigits(source, digits, 6, 'base64'), 3 / 4);
}

const invalid = -1;
const blank = -2;
const padding = -3;
const closingTag = -4;

function digitTable(...alphabets: string[]): Int8Array {
  const table = new Int8Array(256).fill(invalid);
  for (const space of ' \t\r\n\v\f') table[space.charCodeAt(0)] = blank;
  for (const alphabet of alphabets) {
    for (let digit = 0; digit < alphabet.length; digit++) table[alphabet.charCodeAt(digit)] = digit;
  }
  return table;
}

async function* unpackDigits(
  source: ByteStream,
  digits: Int8Array,
  bitsPerDigit: number,
  wanted: string,
): AsyncGenerator<Uint8Array, void> {
  let held = 0;
  let heldBits = 0;
  for await (const piece of source.pieces(Infinity, pieceSize)) {
    const output = new Uint8Array(piece.length);
    let filled = 0;
    let at = 0;
    for (; at < piece.length; at++) {
      const digit = digits[piece[at]];
      if (digit >= 0) {
        held = (held << bitsPerDigit) | digit;
        heldBits += bitsPerDigit;
        if (heldBits >= 8) output[filled++] = held >> (heldBits -= 8);
      } else if (digit === padding) heldBits = 0;
      else if (digit !== blank) break;
    }
    yield output.subarray(0, filled);
    if (at === piece.length) continue;
    if (digits[piece[at]] === closingTag) return;
    throw notAValue(asciiOf(piece.subarray(at, at + 1)), wanted);
  }
}
