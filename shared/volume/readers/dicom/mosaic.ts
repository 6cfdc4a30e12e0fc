import type { DataSet } from 'dicom-parser';
import { asciiOf, viewOf } from '../bytes/byte-stream';
import { type Triple, tripleOf } from '../placement';
import { tags } from './dicom-tags';
import { binaryAt, bytesAt, textAt, wordsAt } from './dicom-values';

/** A Siemens image that holds all slices of a volume as tiles, row by row in a square. */
export interface Mosaic {
  readonly slices: number;
  readonly tilesAcross: number;
  /** The direction in which the slices follow each other, if the header gives it. */
  readonly normal?: Triple;
  /** Whether the header has lost the number of slices, so that the last tiles may be blank. */
  readonly isCountGuessed: boolean;
}

const mostTilesAcross = 64;

export function isMosaic(elements: DataSet): boolean {
  return textAt(elements, tags.imageType).split('\\').includes('MOSAIC');
}

/** Undefined if the size of the tiles cannot be told. */
export function mosaicOf(elements: DataSet, columns: number, rows: number): Mosaic | undefined {
  const header = bytesAt(elements, tags.siemensImageHeader);
  const count =
    privateNumbers(header, 'NumberOfImagesInMosaic').at(0) || binaryAt(elements, tags.siemensMosaicCount);
  const tilesAcross = count
    ? Math.ceil(Math.sqrt(count))
    : Math.max(columns, rows) / Math.max(0, ...wordsAt(elements, tags.acquisitionMatrix).subarray(0, 4));
  const fits = Number.isInteger(tilesAcross) && columns % tilesAcross === 0 && rows % tilesAcross === 0;
  if (!fits || tilesAcross > mostTilesAcross) return undefined;
  const normal = privateNumbers(header, 'SliceNormalVector');
  return {
    slices: Math.ceil(count || tilesAcross ** 2),
    tilesAcross,
    normal: normal.length >= 3 ? tripleOf(normal, 0) : undefined,
    isCountGuessed: !count,
  };
}

/**
 * A field of Siemens' private CSA header. Its name takes 64 bytes, and the number of its items is 12 bytes
 * further. Each item is four lengths and then text, padded to four bytes.
 */
function privateNumbers(header: Uint8Array, name: string): number[] {
  const start = asciiOf(header).indexOf(`${name}\0`);
  if (start < 0 || start + 84 > header.length) return [];
  const view = viewOf(header);
  const numbers: number[] = [];
  let at = start + 84;
  for (let left = view.getUint32(start + 76, true); left > 0 && at + 16 <= header.length; left--) {
    const length = view.getUint32(at + 4, true);
    numbers.push(Number.parseFloat(asciiOf(header.subarray(at + 16, at + 16 + length))));
    at += 16 + 4 * Math.ceil(length / 4);
  }
  return numbers.filter(Number.isFinite);
}
