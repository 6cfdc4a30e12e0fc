import dicomParser, { type DataSet } from 'dicom-parser';
import { decodeText } from '../../../base/decode-text';
import { InputError } from '../../../base/input-error';
import type { Folder } from '../../../base/folder';
import { asciiOf } from '../bytes/byte-stream';

export const tags = {
  transferSyntax: 'x00020010',
  directoryRecords: 'x00041220',
  referencedFile: 'x00041500',
  imageType: 'x00080008',
  instanceUid: 'x00080018',
  modality: 'x00080060',
  seriesDescription: 'x0008103e',
  sliceThickness: 'x00180050',
  spacingBetweenSlices: 'x00180088',
  imagerPixelSpacing: 'x00181164',
  seriesUid: 'x0020000e',
  seriesNumber: 'x00200011',
  instanceNumber: 'x00200013',
  position: 'x00200032',
  orientation: 'x00200037',
  planePosition: 'x00209113',
  planeOrientation: 'x00209116',
  samplesPerPixel: 'x00280002',
  planarConfiguration: 'x00280006',
  numberOfFrames: 'x00280008',
  rows: 'x00280010',
  columns: 'x00280011',
  pixelSpacing: 'x00280030',
  bitsAllocated: 'x00280100',
  bitsStored: 'x00280101',
  highBit: 'x00280102',
  pixelRepresentation: 'x00280103',
  rescaleIntercept: 'x00281052',
  rescaleSlope: 'x00281053',
  pixelMeasures: 'x00289110',
  valueTransformation: 'x00289145',
  detectorInformation: 'x00540022',
  gridFrameOffsets: 'x3004000c',
  doseGridScaling: 'x3004000e',
  sharedGroups: 'x52009229',
  perFrameGroups: 'x52009230',
  floatPixelData: 'x7fe00008',
  doublePixelData: 'x7fe00009',
  pixelData: 'x7fe00010',
};

const implicitLittle = '1.2.840.10008.1.2';
const explicitLittle = `${implicitLittle}.1`;
const explicitBig = `${implicitLittle}.2`;
const deflated = `${explicitLittle}.99`;

/** By what follows 1.2.840.10008.1.2 in the transfer syntax. */
const compressions: readonly (readonly [RegExp, string])[] = [
  [/^\.1\.99$|^\.8\.1$/, 'Deflate'],
  [/^\.1\.98$/, 'encapsulation in fragments'],
  [/^\.5$/, 'RLE Lossless'],
  [/^\.4\.50$/, 'JPEG Baseline'],
  [/^\.4\.(57|70)$/, 'JPEG Lossless'],
  [/^\.4\.[56]\d$/, 'JPEG'],
  [/^\.4\.8[01]$/, 'JPEG-LS'],
  [/^\.4\.9[02]$/, 'JPEG 2000 Lossless'],
  [/^\.4\.9[13]$/, 'JPEG 2000'],
  [/^\.4\.10[01]\b/, 'MPEG-2'],
  [/^\.4\.10[2-6]\b/, 'MPEG-4 (H.264)'],
  [/^\.4\.10[78]$/, 'HEVC (H.265)'],
  [/^\.4\.11[0-2]$/, 'JPEG XL'],
  [/^\.4\.20[1-3]$/, 'High-Throughput JPEG 2000'],
];

const firstReach = 2 ** 14;
const longestHeader = 2 ** 28;

export interface DicomFile {
  readonly path: string;
  readonly size: number;
  /** Every element up to the pixels. */
  readonly elements: DataSet;
  readonly littleEndian: boolean;
  /** The name of the pixels' compression, if they have any. */
  readonly compression: string | null;
}

/** Files from before the preamble was introduced begin with an element of group 2 or 8. */
export function isDicom(head: Uint8Array): boolean {
  if (hasPreamble(head)) return true;
  const startsWithTag = (head[0] === 8 || head[0] === 2) && head[1] === 0 && head[2] <= 0x18 && head[3] === 0;
  return startsWithTag && asciiOf(head.subarray(0, 512)).includes('1.2.840.10008');
}

export function compressedError(compression: string): string {
  return `This DICOM is compressed with ${compression}, which cannot be read. Convert it first, such as with "gdcmconv --raw".`;
}

/** Null if the file is not DICOM. Reads only as far as the pixels, in growing steps. */
export async function readDicomFile(folder: Folder, path: string): Promise<DicomFile | null> {
  const size = await folder.size(path);
  for (let reach = firstReach; ; reach *= 8) {
    const bytes = await folder.read(path, 0, reach);
    if (!isDicom(bytes)) return null;
    const isAll = reach >= Math.min(size, longestHeader);
    const { elements, syntax, isWhole } = parse(bytes);
    const compression = compressionOf(syntax);
    if (elements && (pixelsOf(elements) || (isAll && isWhole))) {
      return { path, size, elements, littleEndian: syntax !== explicitBig, compression };
    }
    if (compression !== null && (isAll || syntax === deflated))
      throw new InputError(compressedError(compression));
    if (isAll) throw new InputError('The DICOM header is damaged or cut off.');
  }
}

/** dicom-parser throws strings, errors, and objects that hold what it had read so far. */
function parse(bytes: Uint8Array): { syntax: string; elements?: DataSet; isWhole: boolean } {
  let syntax = /^[A-Z]{2}$/.test(asciiOf(bytes.subarray(4, 6))) ? explicitLittle : implicitLittle;
  try {
    if (hasPreamble(bytes)) syntax = statedSyntax(bytes);
    if (syntax === deflated) return { syntax, isWhole: false };
    const elements = dicomParser.parseDicom(bytes, { untilTag: tags.pixelData, TransferSyntaxUID: syntax });
    return { syntax, elements, isWhole: true };
  } catch (thrown) {
    return { syntax, elements: (thrown as { dataSet?: DataSet }).dataSet, isWhole: false };
  }
}

function hasPreamble(head: Uint8Array): boolean {
  return asciiOf(head.subarray(128, 132)) === 'DICM';
}

/** Some writers pad it with a space, which dicom-parser would take for part of the name, so that is cleared. */
function statedSyntax(bytes: Uint8Array): string {
  const meta = dicomParser.readPart10Header(bytes);
  const syntax = textAt(meta, tags.transferSyntax);
  const { dataOffset, length } = meta.elements[tags.transferSyntax];
  bytes.fill(0, dataOffset + syntax.length, dataOffset + length);
  return syntax;
}

function compressionOf(syntax: string): string | null {
  if ([implicitLittle, explicitLittle, explicitBig].includes(syntax)) return null;
  const known = compressions.find(([pattern]) => pattern.test(syntax.replace(implicitLittle, '')));
  return `${known?.[1] ?? 'an unknown method'} (transfer syntax ${syntax.slice(0, 64)})`;
}

export function pixelsOf(elements: DataSet): dicomParser.Element | undefined {
  const tag = [tags.pixelData, tags.floatPixelData, tags.doublePixelData].find(
    (tag) => tag in elements.elements,
  );
  return tag === undefined ? undefined : elements.elements[tag];
}

export function textAt(elements: DataSet | undefined, tag: string): string {
  if (!elements || !(tag in elements.elements)) return '';
  const { dataOffset, length } = elements.elements[tag];
  const bytes = elements.byteArray.subarray(dataOffset, dataOffset + length);
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end)).trim();
}

/** A decimal or integer string's values; undefined unless there are at least `count`, all numbers. */
export function numbersAt(elements: DataSet | undefined, tag: string, count = 1): number[] | undefined {
  // Some scanners' software writes the decimal comma of its country.
  const numbers = textAt(elements, tag).replaceAll(',', '.').split('\\').map(Number.parseFloat);
  return numbers.length >= count && numbers.every(Number.isFinite) ? numbers : undefined;
}

export function shortAt(elements: DataSet, tag: string): number | undefined {
  const isThere =
    tag in elements.elements && elements.elements[tag].dataOffset + 2 <= elements.byteArray.length;
  return isThere ? elements.uint16(tag) : undefined;
}

export function itemsAt(elements: DataSet | undefined, tag: string): (DataSet | undefined)[] {
  if (!elements || !(tag in elements.elements)) return [];
  return elements.elements[tag].items?.map((item) => item.dataSet) ?? [];
}
