import type { DataSet } from 'dicom-parser';
import { InputError } from '../../../base/input-error';
import type { Voxels } from '../../volume';
import { paletteTags, tags } from './dicom-tags';
import { binaryAt, bytesAt, itemsAt, wordsAt } from './dicom-values';

/** The tables of an image that turn its stored values into real ones. */
export interface Lookup {
  readonly type: 'uint8' | 'uint16';
  /** Three for a palette, one for a modality table. */
  readonly channels: number;
  apply(stored: Voxels, channel: number): Voxels;
}

interface TableTags {
  readonly descriptor: string;
  readonly data: string;
  readonly segmentedData?: string;
}

/** PS3.3 C.7.6.3.1.5 for a palette, and C.11.1 for a modality table. */
export function lookupOf(elements: DataSet, isPalette: boolean, isSigned: boolean): Lookup | undefined {
  const holder = isPalette ? elements : itemsAt(elements, tags.modalityLut).at(0);
  if (!holder) return undefined;
  const tables: readonly TableTags[] = isPalette
    ? paletteTags
    : [{ descriptor: tags.lutDescriptor, data: tags.lutData }];
  const bits = binaryAt(holder, tables[0].descriptor, 'uint16', 2);
  if (bits === undefined) return undefined;
  return {
    type: bits > 8 ? 'uint16' : 'uint8',
    channels: tables.length,
    apply(stored, channel) {
      const entries = entriesOf(holder, tables[channel], bits);
      const first = binaryAt(holder, tables[channel].descriptor, isSigned ? 'int16' : 'uint16', 1) ?? 0;
      const values = new Uint16Array(stored.length);
      const last = entries.length - 1;
      for (let at = 0; at < values.length; at++)
        values[at] = entries[Math.max(0, Math.min(stored[at] - first, last))];
      return values;
    },
  };
}

function entriesOf(
  holder: DataSet,
  { descriptor, data, segmentedData = '' }: TableTags,
  bits: number,
): ArrayLike<number> {
  const count = binaryAt(holder, descriptor) || 2 ** 16;
  const bytes = bytesAt(holder, data);
  let entries: Uint8Array | Uint16Array;
  if (bytes.length === 0) {
    entries = expandSegments(
      bits > 8 ? wordsAt(holder, segmentedData) : bytesAt(holder, segmentedData),
      count,
    );
  } else entries = bits <= 8 && bytes.length < 2 * count ? bytes : wordsAt(holder, data);
  if (entries.length < count) {
    throw new InputError(`A lookup table declares ${count} entries, but has ${entries.length}.`);
  }
  // Entries of 8 bits that are written as words may be in the upper byte.
  const isInUpperByte = bits <= 8 && entries.some((entry) => entry > 255);
  return (isInUpperByte ? entries.map((entry) => entry >> 8) : entries).subarray(0, count);
}

/** PS3.3 C.7.9.2: runs of listed entries, straight ramps, and copies of earlier runs and ramps. */
function expandSegments(words: Uint8Array | Uint16Array, count: number): Uint16Array {
  const entries: number[] = [];
  const width = words.BYTES_PER_ELEMENT;
  const expand = (start: number, segments: number, mayCopy: boolean): void => {
    for (
      let at = start, left = segments;
      left > 0 && at + 2 < words.length && entries.length < count;
      left--
    ) {
      const kind = words[at];
      const length = words[at + 1];
      if (length === 0) return;
      if (kind === 0) {
        for (const entry of words.subarray(at + 2, at + 2 + length)) entries.push(entry);
        at += 2 + length;
      } else if (kind === 1) {
        const from = entries.at(-1) ?? 0;
        for (let step = 1; step <= length; step++)
          entries.push(Math.round(from + ((words[at + 2] - from) * step) / length));
        at += 3;
      } else if (kind === 2 && mayCopy) {
        const offset = [...words.subarray(at + 2, at + 2 + 4 / width)].reduceRight(
          (sum, part) => sum * 256 ** width + part,
          0,
        );
        expand(Math.floor(offset / width), length, false);
        at += 2 + 4 / width;
      } else return;
    }
  };
  expand(0, Infinity, true);
  return Uint16Array.from(entries);
}
