import crc32 from 'crc-32';
import { InputError } from '../../../base/input-error';
import type { Voxels } from '../../volume';
import { asciiOf, joinBytes, viewOf } from '../bytes/byte-stream';
import { deflateGrowth, inflateInto } from '../bytes/inflate';
import { allocateVoxels, bytesOf } from '../scalar-types';
import {
  type Calibration,
  flatCalibration,
  isScreenResolution,
  packedValue,
  type Picture,
  uncalibrated,
} from './picture';

/** By colour type: grey, RGB, an index into a palette, grey and alpha, RGBA. */
const samplesByColourType = new Map([
  [0, 1],
  [2, 3],
  [3, 1],
  [4, 2],
  [6, 4],
]);

/** The first column and row of each pass of an interlaced picture, and its steps across and down. */
const adam7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export interface Png extends Picture {
  calibration(slices: number): Calibration;
}

export function pngOf(bytes: Uint8Array, name: string): Png {
  const damaged = new InputError(`${name} is damaged or cut off.`);
  const chunks = chunksOf(bytes, damaged);
  const header = chunks.get('IHDR')?.[0];
  if (header?.length !== 13) throw damaged;
  const columns = viewOf(header).getUint32(0);
  const rows = viewOf(header).getUint32(4);
  const [bits, colourType, , , interlace] = header.subarray(8);
  const samples = samplesByColourType.get(colourType);
  if (!samples || ![1, 2, 4, 8, 16].includes(bits) || columns * rows === 0) throw damaged;
  const type = bits === 16 ? 'uint16' : 'uint8';
  const palette = colourType === 3 ? chunks.get('PLTE')?.[0] : undefined;
  // A grey palette is only a way to store grey values. With any other, the indices are labels.
  const greys = palette?.every((value, at) => value === palette[at - (at % 3)]) ? palette : undefined;

  const read = async (sample: number): Promise<Voxels> => {
    const passes = (interlace ? adam7 : [[0, 0, 1, 1]])
      .map(([left, top, across, down]) => {
        const width = Math.ceil((columns - left) / across);
        return {
          left,
          top,
          across,
          down,
          width,
          height: Math.ceil((rows - top) / down),
          rowBytes: Math.ceil((width * samples * bits) / 8),
        };
      })
      .filter(({ width, height }) => width > 0 && height > 0);
    const size = passes.reduce((sum, { rowBytes, height }) => sum + (1 + rowBytes) * height, 0);
    const stored = joinBytes(chunks.get('IDAT') ?? []);
    if (size > stored.length * deflateGrowth) throw damaged;
    const data = bytesOf(allocateVoxels([size], 'uint8'));
    await inflateInto(stored, data);

    const plane = allocateVoxels([columns, rows], type);
    let at = 0;
    for (const { left, top, across, down, width, height, rowBytes } of passes) {
      let above: Uint8Array = new Uint8Array(rowBytes);
      for (let y = 0; y < height; y++, at += 1 + rowBytes) {
        const row = data.subarray(at + 1, at + 1 + rowBytes);
        if (data[at] > 4) throw damaged;
        unfilter(data[at], row, above, Math.ceil((samples * bits) / 8));
        for (let x = 0, to = (top + y * down) * columns + left; x < width; x++, to += across) {
          const index = x * samples + sample;
          plane[to] =
            bits === 8
              ? row[index]
              : bits === 16
                ? 256 * row[2 * index] + row[2 * index + 1]
                : packedValue(row, index, bits);
        }
        above = row;
      }
    }
    return greys ? plane.map((index) => greys[3 * index]) : plane;
  };
  return {
    name,
    columns,
    rows,
    samples,
    type,
    read,
    calibration: (slices) => calibrationOf(chunks.get('pHYs')?.[0], slices),
  };
}

/** The data of the chunks of each type. */
function chunksOf(bytes: Uint8Array, damaged: InputError): Map<string, Uint8Array[]> {
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array[]>();
  for (let at = 8; at + 12 <= bytes.length && !chunks.has('IEND');) {
    const end = at + 8 + view.getUint32(at);
    const type = asciiOf(bytes.subarray(at + 4, at + 8));
    // The pixels have a checksum of their own.
    if (
      end + 4 > bytes.length ||
      (type !== 'IDAT' && crc32.buf(bytes.subarray(at + 4, end)) !== view.getInt32(end))
    )
      throw damaged;
    const same = chunks.get(type) ?? [];
    chunks.set(type, same);
    same.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  return chunks;
}

/** Each byte is stored as its difference from a guess that is made from the bytes to its left and above. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  if (filter === 0) return;
  for (let at = 0; at < row.length; at++) {
    const left = at < pixelBytes ? 0 : row[at - pixelBytes];
    const up = above[at];
    if (filter === 4) row[at] += paeth(left, up, at < pixelBytes ? 0 : above[at - pixelBytes]);
    else row[at] += filter === 1 ? left : filter === 2 ? up : (left + up) >> 1;
  }
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

/** The chunk holds the pixels per metre across and down, and then a 1 if they are really per metre. */
function calibrationOf(chunk: Uint8Array | undefined, slices: number): Calibration {
  if (chunk?.length !== 9 || chunk[8] !== 1) return uncalibrated;
  const [across, down] = [0, 4].map((at) => viewOf(chunk).getUint32(at));
  return isScreenResolution(across * 0.0254)
    ? uncalibrated
    : flatCalibration(1000 / across, 1000 / down, 0.001, slices);
}
