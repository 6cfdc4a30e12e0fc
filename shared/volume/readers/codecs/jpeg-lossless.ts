import { viewOf } from '../bytes/byte-stream';
import { bytesOf } from '../scalar-types';
import type { CodedFrame, DecodedFrame } from './coded-frame';
import type { StreamHeader } from './stream-header';

const markers = { frame: 0xc3, huffmanTables: 0xc4, scan: 0xda, restartInterval: 0xdd };

/** For each 16 bits that may come next: the length of the code that they start with, times 256, plus its symbol. */
type HuffmanTable = Uint16Array;

interface Scan {
  /** The sample that each component of the scan is, and the table of its differences. */
  readonly components: readonly { readonly sample: number; readonly table: HuffmanTable }[];
  readonly predictor: number;
  /** How many low bits the encoder dropped. */
  readonly pointTransform: number;
  /** In pixels; 0 if there are no restarts. */
  readonly restartInterval: number;
}

/** ITU-T T.81 annex H, with Huffman coding. It throws if the stream is damaged. */
export function decodeJpegLossless(frame: CodedFrame, { bits }: StreamHeader): DecodedFrame {
  const { bytes, columns, rows, samples } = frame;
  // Every sample takes at least one bit.
  if (columns * rows * samples > 8 * bytes.length || bits > 16) throw new Error('The stream is too short.');
  const values = new Uint16Array(columns * rows * samples);
  const tables = new Map<number, HuffmanTable>();
  let sampleIds: number[] = [];
  let restartInterval = 0;
  for (let at = 2, samplesRead = 0; samplesRead < samples;) {
    while (bytes[at + 1] === 0xff) at++;
    const marker = viewOf(bytes).getUint16(at) - 0xff00;
    if (marker < 0) throw new Error('A marker is missing.');
    const segment = bytes.subarray(at + 4, at + 2 + viewOf(bytes).getUint16(at + 2));
    at += 4 + segment.length;
    if (marker === markers.frame)
      sampleIds = Array.from({ length: samples }, (_, sample) => segment[6 + 3 * sample]);
    if (marker === markers.huffmanTables) readTables(segment, tables);
    if (marker === markers.restartInterval) restartInterval = viewOf(segment).getUint16(0);
    if (marker !== markers.scan) continue;

    const [count] = segment;
    const components = Array.from({ length: count }, (_, index) => {
      const sample = samples === 1 ? 0 : sampleIds.indexOf(segment[1 + 2 * index]);
      const table = tables.get(segment[2 + 2 * index] >> 4);
      if (sample < 0 || !table) throw new Error('The scan refers to what has not been defined.');
      return { sample, table };
    });
    const predictor = segment[1 + 2 * count];
    if (!(count > 0 && predictor >= 1 && predictor <= 7)) throw new Error('The scan is not lossless.');
    const reader = new BitReader(bytes, at);
    decodeScan(
      reader,
      { components, predictor, pointTransform: segment[3 + 2 * count] & 15, restartInterval },
      frame,
      bits,
      values,
    );
    at = reader.finishInterval();
    samplesRead += count;
  }
  return { bytes: bytesOf(values), bytesPerSample: 2, isPlanar: true, isConverted: false };
}

/** Each table is its number, how many codes there are of each length from 1 to 16, and then their symbols. */
function readTables(segment: Uint8Array, tables: Map<number, HuffmanTable>): void {
  for (let at = 0; at + 17 <= segment.length;) {
    const table = new Uint16Array(2 ** 16);
    tables.set(segment[at] & 15, table);
    const counts = segment.subarray(at + 1, at + 17);
    at += 17;
    let first = 0;
    counts.forEach((count, index) => {
      const share = 2 ** (15 - index);
      for (let left = count; left > 0; left--, first += share)
        table.fill(256 * (index + 1) + segment[at++], first, first + share);
    });
  }
}

function decodeScan(
  reader: BitReader,
  scan: Scan,
  { columns, rows }: CodedFrame,
  bits: number,
  values: Uint16Array,
): void {
  const { components, predictor, pointTransform, restartInterval } = scan;
  const area = columns * rows;
  const middle = 1 << (bits - pointTransform - 1);
  // The prediction starts afresh in each interval, as if it were the top of a picture.
  for (let start = 0; start < area; start += restartInterval || area) {
    if (start > 0) reader.restart();
    const end = Math.min(start + (restartInterval || area), area);
    for (let pixel = start, column = start % columns; pixel < end; pixel++) {
      for (const { sample, table } of components) {
        const at = sample * area + pixel;
        let predicted: number;
        if (pixel - start < columns) predicted = pixel === start ? middle : values[at - 1];
        else if (column === 0) predicted = values[at - columns];
        else predicted = predict(predictor, values[at - 1], values[at - columns], values[at - columns - 1]);
        values[at] = predicted + reader.difference(table);
      }
      if (++column === columns) column = 0;
    }
  }
  if (pointTransform === 0) return;
  for (const { sample } of components)
    for (let at = sample * area; at < (sample + 1) * area; at++) values[at] <<= pointTransform;
}

/** Table H.1. */
function predict(predictor: number, left: number, above: number, corner: number): number {
  switch (predictor) {
    case 1:
      return left;
    case 2:
      return above;
    case 3:
      return corner;
    case 4:
      return left + above - corner;
    case 5:
      return left + ((above - corner) >> 1);
    case 6:
      return above + ((left - corner) >> 1);
    default:
      return (left + above) >> 1;
  }
}

/** The bits of a scan. A byte of 0xff is followed by a 0 that is dropped; otherwise it starts a marker. */
class BitReader {
  private buffer = 0;
  private count = 0;
  /** How many of the bits in the buffer are zeros that stand in for data after a marker. */
  private madeUp = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private at: number,
  ) {}

  /** A code gives the number of bits in the difference, which follow it. */
  difference(table: HuffmanTable): number {
    const entry = table[this.peek()];
    const size = entry & 255;
    if (entry === 0 || size > 16) throw new Error('The code is not in the table.');
    this.count -= entry >> 8;
    if (size === 0 || size === 16) return size === 0 ? 0 : 32768;
    const value = this.peek() >> (16 - size);
    this.count -= size;
    return value >> (size - 1) ? value : value + 1 - (1 << size);
  }

  /** Returns the position of the marker that follows. */
  finishInterval(): number {
    const { bytes } = this;
    if (this.madeUp > this.count) throw new Error('The data ends early.');
    while (this.at < bytes.length && (bytes[this.at] !== 0xff || [0, 0xff].includes(bytes[this.at + 1])))
      this.at++;
    this.count = 0;
    this.madeUp = 0;
    return this.at;
  }

  restart(): void {
    if (this.bytes[this.finishInterval() + 1] >> 3 !== 0xd0 >> 3)
      throw new Error('A restart marker is missing.');
    this.at += 2;
  }

  /** The next 16 bits. */
  private peek(): number {
    const { bytes } = this;
    for (; this.count < 16; this.count += 8) {
      const byte = bytes[this.at];
      const isData = this.at < bytes.length && (byte !== 0xff || bytes[this.at + 1] === 0);
      this.buffer = (this.buffer << 8) | (isData ? byte : 0);
      if (isData) this.at += byte === 0xff ? 2 : 1;
      else this.madeUp += 8;
    }
    return (this.buffer >>> (this.count - 16)) & 0xffff;
  }
}
