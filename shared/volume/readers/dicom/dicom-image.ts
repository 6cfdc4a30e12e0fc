import type { DataSet, Element } from 'dicom-parser';
import { InputError } from '../../../base/input-error';
import type { Label, ScalarType } from '../../volume';
import { shortData } from '../bytes/byte-stream';
import { nameOf } from '../data-files';
import { scalarTypes } from '../scalar-types';
import type { Body, DicomFile } from './dicom-file';
import { tags } from './dicom-tags';
import { binaryAt, numbersAt, textAt } from './dicom-values';
import { type Lookup, lookupOf } from './lookup-tables';
import { segmentsOf } from './segments';
import { type PixelEncoding, pixelEncodingOf, whyUnreadable } from './transfer-syntax';

/** What the frames of one file share. */
export interface Image {
  readonly body: Body;
  readonly seriesUid: string;
  readonly instanceUid: string;
  readonly instanceNumber: number;
  /** The same for all parts of a multi-frame image that is spread over files; else empty. */
  readonly concatenationUid: string;
  readonly concatenationParts?: number;
  readonly description: string;
  readonly columns: number;
  readonly rows: number;
  readonly frameCount: number;
  readonly samples: number;
  readonly photometric: string;
  /** Colour stored as one plane after another, not pixel by pixel. */
  readonly isPlanar: boolean;
  /** Of the stored values. Single bits are held as bytes. */
  readonly type: ScalarType;
  readonly bitsAllocated: number;
  readonly bitsStored: number;
  readonly highBit: number;
  readonly encoding: PixelEncoding;
  /** The position of the pixel data in the body. */
  readonly pixelsAt: number;
  /** The least and the greatest stored value that stand for no measurement. */
  readonly padding?: readonly [number, number];
  readonly lookup?: Lookup;
  /** The segments, if it is a segmentation. */
  readonly labels: readonly Label[];
  /** Why its pixels cannot be read, if they cannot. */
  readonly problem?: string;
}

const mostFrames = 100_000;

/** The size of one frame when it is not compressed. Frames of single bits need not end on a byte. */
export function frameBits(image: Image): number {
  return image.columns * image.rows * (sharesChrominance(image) ? 2 : image.samples) * image.bitsAllocated;
}

/** Whether each two pixels are stored as two luminances and one pair of chrominances. */
export function sharesChrominance({ samples, photometric }: Image): boolean {
  return samples === 3 && photometric.endsWith('_422');
}

export function isSegmentation({ labels }: Image): boolean {
  return labels.length > 0;
}

export function imageOf({ body, elements }: DicomFile, pixels: Element): Image {
  const frameCount = Math.floor(numbersAt(elements, tags.numberOfFrames)?.[0] ?? 1) || 1;
  if (frameCount < 1 || frameCount > mostFrames) {
    throw new InputError(`The file declares ${frameCount} frames; between 1 and ${mostFrames} can be read.`);
  }
  const columns = binaryAt(elements, tags.columns) ?? 0;
  const rows = binaryAt(elements, tags.rows) ?? 0;
  const samples = binaryAt(elements, tags.samplesPerPixel) ?? 1;
  if (columns * rows * samples === 0)
    throw new InputError('The DICOM image has no rows, columns or samples.');

  const isFloat = pixels.tag !== tags.pixelData;
  const isSigned = binaryAt(elements, tags.pixelRepresentation) === 1;
  const bitsAllocated = binaryAt(elements, tags.bitsAllocated) ?? 0;
  const typeName =
    bitsAllocated === 1 ? 'uint8' : `${isFloat ? 'float' : isSigned ? 'int' : 'uint'}${bitsAllocated}`;
  const type = scalarTypes.find((type) => type === typeName);
  const bitsStored = (!isFloat && binaryAt(elements, tags.bitsStored)) || bitsAllocated;
  const photometric = textAt(elements, tags.photometric).toUpperCase();
  const encoding = pixelEncodingOf(body.syntax);
  const image: Image = {
    body,
    seriesUid: textAt(elements, tags.seriesUid) || 'unnamed',
    instanceUid: textAt(elements, tags.instanceUid),
    instanceNumber: numbersAt(elements, tags.instanceNumber)?.[0] ?? 0,
    concatenationUid: textAt(elements, tags.concatenationUid),
    concatenationParts: binaryAt(elements, tags.concatenationTotal),
    description: descriptionOf(elements),
    columns,
    rows,
    frameCount,
    samples,
    photometric,
    isPlanar: binaryAt(elements, tags.planarConfiguration) === 1,
    type: type ?? 'uint8',
    bitsAllocated,
    bitsStored,
    highBit: binaryAt(elements, tags.highBit) ?? bitsStored - 1,
    encoding: encoding ?? 'native',
    pixelsAt: pixels.dataOffset,
    padding: samples === 1 ? paddingOf(elements, type) : undefined,
    lookup: samples === 1 ? lookupOf(elements, photometric === 'PALETTE COLOR', isSigned) : undefined,
    labels: segmentsOf(elements),
  };
  if (!encoding) return { ...image, problem: whyUnreadable(body.syntax) };
  if (!type) return { ...image, problem: `DICOM pixels of ${bitsAllocated} bits cannot be read.` };
  return { ...image, problem: sizeProblemOf(image, pixels) };
}

function sizeProblemOf(image: Image, pixels: Element): string | undefined {
  const place = `The pixel data of "${nameOf(image.body.path)}"`;
  const left = image.body.longest - pixels.dataOffset;
  if (image.encoding !== 'native') {
    // Each frame takes at least one fragment, with a header of 8 bytes.
    return left < 8 * image.frameCount ? `${place} is cut off.` : undefined;
  }
  if (pixels.hadUndefinedLength) return `${place} is compressed, but the file does not say how.`;
  const expected = Math.ceil((image.frameCount * frameBits(image)) / 8);
  const found = Math.min(pixels.length, left);
  return found < expected ? shortData(expected, found, place).message : undefined;
}

function descriptionOf(elements: DataSet): string {
  const number = textAt(elements, tags.seriesNumber);
  const words = [
    number && `#${number}`,
    textAt(elements, tags.modality),
    textAt(elements, tags.seriesDescription),
  ];
  return words.filter(Boolean).join(' ').slice(0, 200) || 'Unnamed series';
}

/** PS3.3 C.7.5.1.1.2. The values are signed if the pixels are, whatever type their element is given. */
function paddingOf(elements: DataSet, type: ScalarType | undefined): Image['padding'] {
  const integer = type?.startsWith('int') ? 'int16' : 'uint16';
  const value =
    binaryAt(elements, tags.floatPaddingValue, 'float') ??
    binaryAt(elements, tags.doublePaddingValue, 'double') ??
    binaryAt(elements, tags.paddingValue, integer);
  if (value === undefined) return undefined;
  const limit =
    binaryAt(elements, tags.floatPaddingLimit, 'float') ??
    binaryAt(elements, tags.doublePaddingLimit, 'double') ??
    binaryAt(elements, tags.paddingLimit, integer) ??
    value;
  return [Math.min(value, limit), Math.max(value, limit)];
}
