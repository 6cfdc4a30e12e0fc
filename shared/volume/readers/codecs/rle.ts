import { InputError } from '../../../base/input-error';
import { viewOf } from '../bytes/byte-stream';
import { expandPackBits } from '../bytes/pack-bits';
import type { CodedFrame, DecodedFrame } from './coded-frame';

const headerLength = 64;
/** Two bytes give a run of at most 128. */
const rleGrowth = 64;

/** DICOM PS3.5 annex G: a segment for each byte of each sample, the most significant byte first. */
export function decodeRle({ bytes, columns, rows, samples, bytesPerSample }: CodedFrame): DecodedFrame {
  const damaged = new InputError('The RLE data is damaged or cut off.');
  const area = columns * rows;
  const count = samples * bytesPerSample;
  const view = viewOf(bytes);
  if (bytes.length < headerLength || count > 15 || view.getUint32(0, true) !== count) throw damaged;
  if (area * count > bytes.length * rleGrowth) throw damaged;

  const decoded = new Uint8Array(area * count);
  const segment = new Uint8Array(area);
  const startOf = (index: number): number =>
    index < count ? view.getUint32(4 + 4 * index, true) : bytes.length;
  for (let index = 0; index < count; index++) {
    if (expandPackBits(bytes.subarray(startOf(index), startOf(index + 1)), segment) < area) throw damaged;
    const sample = Math.floor(index / bytesPerSample);
    const first = sample * area * bytesPerSample + bytesPerSample - 1 - (index % bytesPerSample);
    for (let at = 0; at < area; at++) decoded[first + at * bytesPerSample] = segment[at];
  }
  return { bytes: decoded, bytesPerSample, isPlanar: true, isConverted: false };
}
