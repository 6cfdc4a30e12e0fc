import { InputError } from '../../../base/input-error';
import { viewOf } from '../bytes/byte-stream';
import { inflateInto } from '../bytes/inflate';
import { expandLz4 } from '../bytes/lz4';
import { expandZstd } from '../bytes/zstd';

/** Fills `target` from compressed bytes, or throws. */
export type Expand = (source: Uint8Array, target: Uint8Array) => void | Promise<void>;

const headerLength = 16;
const flags = { byteShuffle: 1, isPlain: 2, bitShuffle: 4, isUnsplit: 16 };

/** By the top three bits of the flags. The one left out is Snappy. */
const expanders: readonly (Expand | undefined)[] = [
  expandBloscLz,
  expandLz4,
  undefined,
  inflateInto,
  expandZstd,
];

const damaged = (): InputError => new InputError('The Blosc data is damaged.');

/**
 * Expands a Blosc 1 chunk, which must fill `target`. It consists of blocks, whose bytes or bits may have been
 * regrouped by their significance, and each block may be split into one stream for each byte of a value.
 */
export async function expandBlosc(source: Uint8Array, target: Uint8Array): Promise<void> {
  const view = viewOf(source);
  if (source.length < headerLength || view.getUint32(4, true) !== target.length) throw damaged();
  const [, , settings, width] = source;
  if (settings & flags.isPlain) {
    if (source.length < headerLength + target.length) throw damaged();
    target.set(source.subarray(headerLength, headerLength + target.length));
    return;
  }
  const expand = expanders.at(settings >> 5);
  if (!expand)
    throw new InputError(
      'The chunks are compressed with Snappy, which cannot be read. Write them with LZ4 or Zstandard.',
    );
  const blockSize = view.getUint32(8, true);
  const blocks = Math.ceil(target.length / blockSize);
  if (width === 0 || headerLength + 4 * blocks > source.length) throw damaged();

  const regrouped = new Uint8Array(Math.min(blockSize, target.length));
  for (let index = 0; index < blocks; index++) {
    const block = target.subarray(index * blockSize, (index + 1) * blockSize);
    const isSplit =
      !(settings & flags.isUnsplit) && width <= 16 && block.length === blockSize && blockSize / width >= 128;
    const streamSize = isSplit ? blockSize / width : block.length;
    if (!Number.isInteger(streamSize)) throw damaged();
    let at = view.getUint32(headerLength + 4 * index, true);
    for (let filled = 0; filled < block.length; filled += streamSize) {
      if (at + 4 > source.length) throw damaged();
      const end = at + 4 + view.getUint32(at, true);
      if (end > source.length) throw damaged();
      const stream = source.subarray(at + 4, end);
      if (stream.length === streamSize) regrouped.set(stream, filled);
      else await expand(stream, regrouped.subarray(filled, filled + streamSize));
      at = end;
    }
    // Bytes that make up no whole value stay where they are.
    block.set(regrouped.subarray(0, block.length));
    if (settings & flags.byteShuffle) unshuffleBytes(regrouped, block, width);
    else if (settings & flags.bitShuffle) unshuffleBits(regrouped, block, width);
  }
}

function unshuffleBytes(source: Uint8Array, target: Uint8Array, width: number): void {
  const count = Math.floor(target.length / width);
  for (let byte = 0; byte < width; byte++) {
    for (let at = 0; at < count; at++) target[at * width + byte] = source[byte * count + at];
  }
}

/** Blosc shuffles bits only where the values come in whole eights. */
function unshuffleBits(source: Uint8Array, target: Uint8Array, width: number): void {
  const count = Math.floor(target.length / width);
  if (count % 8 !== 0) return;
  target.fill(0, 0, count * width);
  for (let plane = 0, from = 0; plane < 8 * width; plane++) {
    for (let first = 0; first < count; first += 8) {
      for (let bits = source[from++], at = first; bits > 0; bits >>= 1, at++) {
        target[at * width + (plane >> 3)] |= (bits & 1) << (plane & 7);
      }
    }
  }
}

/** Blosc's own codec, a form of FastLZ. A control byte below 32 starts literals, and any other a copy. */
function expandBloscLz(source: Uint8Array, target: Uint8Array): void {
  let to = 0;
  for (let from = 0; from < source.length;) {
    const control = from === 0 ? source[from++] & 31 : source[from++];
    if (control < 32) {
      if (to + control >= target.length || from + control >= source.length) throw damaged();
      for (const end = to + control + 1; to < end;) target[to++] = source[from++];
      continue;
    }
    let length = (control >> 5) + 2;
    for (let more = length === 9; more; from++) {
      length += source[from];
      more = source[from] === 255;
    }
    let distance = ((control & 31) << 8) + source[from++] + 1;
    if (distance === 8192) distance += 256 * source[from++] + source[from++];
    if (!(distance <= to && to + length <= target.length)) throw damaged();
    for (const end = to + length; to < end; to++) target[to] = target[to - distance];
  }
  if (to < target.length) throw damaged();
}
