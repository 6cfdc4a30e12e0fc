import type { DataSet } from 'dicom-parser';
import { decodeText } from '../../../base/decode-text';

/** An element's bytes, as far as they have been read; none if it is absent. */
export function bytesAt(elements: DataSet | undefined, tag: string): Uint8Array {
  if (!elements || !(tag in elements.elements)) return new Uint8Array(0);
  const { dataOffset, length } = elements.elements[tag];
  return elements.byteArray.subarray(dataOffset, dataOffset + length);
}

export function textAt(elements: DataSet | undefined, tag: string): string {
  const bytes = bytesAt(elements, tag);
  if (bytes.length === 0) return '';
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end)).trim();
}

/** A decimal or integer string's values; undefined unless there are at least `count`, all numbers. */
export function numbersAt(elements: DataSet | undefined, tag: string, count = 1): number[] | undefined {
  // Some scanners' software writes the decimal comma of its country.
  const numbers = textAt(elements, tag).replaceAll(',', '.').split('\\').map(Number.parseFloat);
  return numbers.length >= count && numbers.every(Number.isFinite) ? numbers : undefined;
}

const widths = { uint16: 2, int16: 2, uint32: 4, float: 4, double: 8 };

/** One of an element's binary numbers; undefined if it has too few. */
export function binaryAt(
  elements: DataSet | undefined,
  tag: string,
  type: keyof typeof widths = 'uint16',
  index = 0,
): number | undefined {
  return bytesAt(elements, tag).length >= (index + 1) * widths[type]
    ? elements?.[type](tag, index)
    : undefined;
}

/** All of an element's unsigned 16-bit numbers. */
export function wordsAt(elements: DataSet | undefined, tag: string): Uint16Array {
  return new Uint16Array(bytesAt(elements, tag).length >> 1).map(
    (_, index) => elements?.uint16(tag, index) ?? 0,
  );
}

export function itemsAt(elements: DataSet | undefined, tag: string): (DataSet | undefined)[] {
  if (!elements || !(tag in elements.elements)) return [];
  return elements.elements[tag].items?.map((item) => item.dataSet) ?? [];
}
