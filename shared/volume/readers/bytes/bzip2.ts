import { InputError } from '../../../base/input-error';
import { asciiOf, type ByteStream } from './byte-stream';

const blockMark = [0x314159, 0x265359];
const endMark = [0x177245, 0x385090];
const longestCode = 20;
const symbolsPerTable = 50;
const outputSize = 2 ** 18;
/** A block of some twenty bytes can stand for 46 MB of one value. */
const growth = 2.3e6;

const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
});

/** Decodes one or more bzip2 streams, a block at a time. */
export function bunzipped(source: ByteStream): ByteStream {
  return source.decodedBy(decode(source), growth);
}

async function* decode(source: ByteStream): AsyncGenerator<Uint8Array, void> {
  const bits = new Bits(await source.take(Infinity));
  if (!bits.atStreamStart()) throw new InputError('The header says that the data is bzip2, but it is not.');
  while (bits.atStreamStart()) {
    bits.read(24);
    const block = new Uint32Array(Number(String.fromCharCode(bits.read(8))) * 100_000);
    for (;;) {
      const mark = [bits.read(24), bits.read(24)].join();
      const crc = (bits.read(16) << 16) | bits.read(16);
      if (mark === endMark.join()) break;
      if (mark !== blockMark.join() || bits.read(1) === 1) throw damaged();
      const origin = bits.read(24);
      const text = unsort(block.subarray(0, readBlock(bits, block)), origin);
      // Checked first, because the reader may stop before the block's end.
      if (crcOf(expandRuns(text)) !== crc) throw damaged();
      yield* expandRuns(text);
    }
    bits.alignToByte();
  }
}

function damaged(): InputError {
  return new InputError('The bzip2 data is damaged or cut off.');
}

class Bits {
  private at = 0;
  private held = 0;
  private count = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Up to 24 bits, most significant first. */
  read(wanted: number): number {
    while (this.count < wanted) {
      if (this.at >= this.bytes.length) throw damaged();
      this.held = (this.held << 8) | this.bytes[this.at++];
      this.count += 8;
    }
    this.count -= wanted;
    return (this.held >>> this.count) & ((1 << wanted) - 1);
  }

  alignToByte(): void {
    this.count = 0;
  }

  atStreamStart(): boolean {
    return /^BZh[1-9]/.test(asciiOf(this.bytes.subarray(this.at, this.at + 4)));
  }
}

/** A canonical Huffman code: how many codes have each length, and the symbols in code order. */
interface Code {
  readonly counts: Uint16Array;
  readonly symbols: readonly number[];
}

function readCode(bits: Bits, symbolCount: number): Code {
  const counts = new Uint16Array(longestCode + 1);
  let length = bits.read(5);
  const lengths = Array.from({ length: symbolCount }, () => {
    while (bits.read(1) === 1) length += bits.read(1) === 1 ? -1 : 1;
    if (length < 1 || length > longestCode) throw damaged();
    counts[length]++;
    return length;
  });
  return { counts, symbols: [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b]) };
}

function readSymbol(bits: Bits, { counts, symbols }: Code): number {
  for (let length = 1, rank = 0, passed = 0; length <= longestCode; length++) {
    rank = rank * 2 + bits.read(1);
    if (rank < counts[length]) return symbols[passed + rank];
    rank -= counts[length];
    passed += counts[length];
  }
  throw damaged();
}

function readUsedBytes(bits: Bits): Uint8Array {
  const used: number[] = [];
  const rows = bits.read(16);
  for (let row = 0; row < 16; row++) {
    const columns = rows & (0x8000 >> row) ? bits.read(16) : 0;
    for (let column = 0; column < 16; column++)
      if (columns & (0x8000 >> column)) used.push(row * 16 + column);
  }
  return Uint8Array.from(used);
}

function moveToFront(list: Uint8Array, index: number): number {
  const value = list[index];
  for (let i = index; i > 0; i--) list[i] = list[i - 1];
  list[0] = value;
  return value;
}

/** The code for each run of fifty symbols. */
function readCodes(bits: Bits, symbolCount: number): Code[] {
  const order = Uint8Array.from({ length: bits.read(3) }, (_, index) => index);
  const selectors = Array.from({ length: bits.read(15) }, () => {
    let index = 0;
    while (bits.read(1) === 1) index++;
    if (index >= order.length) throw damaged();
    return moveToFront(order, index);
  });
  const codes = Array.from(order, () => readCode(bits, symbolCount));
  return selectors.map((selector) => codes[selector]);
}

/** Undoes the Huffman, zero-run and move-to-front stages into `block`, and returns the length. */
function readBlock(bits: Bits, block: Uint32Array): number {
  const recent = readUsedBytes(bits);
  const codes = readCodes(bits, recent.length + 2);
  let length = 0;
  let runWeight = 1;
  for (let count = 0; count < codes.length * symbolsPerTable; count++) {
    const symbol = readSymbol(bits, codes[Math.floor(count / symbolsPerTable)]);
    const isRun = symbol < 2;
    if (!isRun && symbol > recent.length) return length;
    const end = length + (isRun ? runWeight * (symbol + 1) : 1);
    if (end > block.length) break;
    if (isRun) block.fill(recent[0], length, end);
    else block[length] = moveToFront(recent, symbol - 1);
    runWeight = isRun ? runWeight * 2 : 1;
    length = end;
  }
  throw damaged();
}

/** Inverts the Burrows–Wheeler transform. Each entry keeps its byte and gains a link above it. */
function unsort(block: Uint32Array, origin: number): Uint8Array {
  if (origin >= block.length) throw damaged();
  const starts = new Uint32Array(257);
  for (let i = 0; i < block.length; i++) starts[block[i] + 1]++;
  for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
  for (let i = 0; i < block.length; i++) block[starts[block[i] & 0xff]++] |= i << 8;
  const text = new Uint8Array(block.length);
  for (let i = 0, entry = block[origin]; i < text.length; i++) {
    entry = block[entry >>> 8];
    text[i] = entry;
  }
  return text;
}

/** After four equal bytes comes a count of further ones. */
function* expandRuns(text: Uint8Array): Generator<Uint8Array> {
  const run = { at: 0, byte: -1, length: 0 };
  while (run.at < text.length) yield expandSome(text, run);
}

function expandSome(text: Uint8Array, run: { at: number; byte: number; length: number }): Uint8Array {
  const output = new Uint8Array(outputSize + 255);
  let filled = 0;
  while (run.at < text.length && filled < outputSize) {
    const byte = text[run.at++];
    if (run.length === 4) {
      output.fill(run.byte, filled, (filled += byte));
      run.length = 0;
    } else {
      run.length = byte === run.byte ? run.length + 1 : 1;
      output[filled++] = run.byte = byte;
    }
  }
  return output.subarray(0, filled);
}

function crcOf(chunks: Iterable<Uint8Array>): number {
  let crc = -1;
  for (const chunk of chunks) {
    for (let i = 0; i < chunk.length; i++) crc = (crc << 8) ^ crcTable[(crc >>> 24) ^ chunk[i]];
  }
  return ~crc;
}
