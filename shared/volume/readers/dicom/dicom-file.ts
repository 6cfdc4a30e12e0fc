import dicomParser, { type DataSet } from 'dicom-parser';
import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import { asciiOf, viewOf } from '../bytes/byte-stream';
import { fileStream } from '../bytes/file-stream';
import { deflateGrowth, rawInflated } from '../bytes/inflate';
import { randomAccess, type ReadRange } from '../bytes/random-access';
import { tags } from './dicom-tags';
import {
  deflated,
  explicitBig,
  explicitLittle,
  implicitLittle,
  pixelEncodingOf,
  whyUnreadable,
} from './transfer-syntax';

const firstReach = 2 ** 14;
const longestHeader = 2 ** 28;

/** Where a file's data set is. Positions of elements count from its start, after any inflating. */
export interface Body {
  readonly path: string;
  /** The position in the file after the meta group. */
  readonly start: number;
  /** The data set is no longer than this. */
  readonly longest: number;
  readonly syntax: string;
}

export interface DicomFile {
  readonly body: Body;
  /** Every element up to the pixels. */
  readonly elements: DataSet;
}

/** Files with no preamble begin with an element of group 2 or 8. */
export function isDicom(head: Uint8Array): boolean {
  if (metaStartIn(head) > 0) return true;
  const isLittleTag = (head[0] === 8 || head[0] === 2) && head[1] === 0 && head[2] <= 0x18 && head[3] === 0;
  return (isLittleTag || startsBigEndian(head)) && asciiOf(head.subarray(0, 512)).includes('1.2.840.10008');
}

/** Null if the file is not DICOM. Reads only as far as the pixels, in growing steps. */
export async function readDicomFile(folder: Folder, path: string): Promise<DicomFile | null> {
  const head = await folder.read(path, 0, firstReach);
  if (!isDicom(head)) return null;
  const { start, syntax } = readMetaGroup(head);
  const stored = (await folder.size(path)) - start;
  const body = { path, start, syntax, longest: syntax === deflated ? stored * deflateGrowth : stored };
  const read = await openBody(folder, body);
  for (let reach = firstReach - start; ; reach = Math.max(firstReach, 8 * reach)) {
    const isInHead = syntax !== deflated && start + reach === firstReach;
    const bytes = isInHead ? head.subarray(start) : await read(0, reach);
    const isAll = bytes.length < reach || reach >= longestHeader;
    const { elements, isWhole } = parse(bytes, syntax);
    if (elements && (pixelsOf(elements) || (isAll && isWhole))) return { body, elements };
    if (!isAll) continue;
    throw new InputError(
      pixelEncodingOf(syntax) ? 'The DICOM header is damaged or cut off.' : whyUnreadable(syntax),
    );
  }
}

export async function openBody(folder: Folder, { path, start, syntax, longest }: Body): Promise<ReadRange> {
  if (syntax !== deflated)
    return (from, to) => folder.read(path, start + from, start + Math.min(to, longest));
  const stream = await fileStream(folder, path);
  await stream.skip(start);
  return randomAccess(rawInflated(stream));
}

export function pixelsOf(elements: DataSet): dicomParser.Element | undefined {
  const tag = [tags.pixelData, tags.floatPixelData, tags.doublePixelData].find(
    (tag) => tag in elements.elements,
  );
  return tag === undefined ? undefined : elements.elements[tag];
}

/** After "DICM", which follows the preamble if there is one. */
function metaStartIn(head: Uint8Array): number {
  return [132, 4].find((end) => asciiOf(head.subarray(end - 4, end)) === 'DICM') ?? 0;
}

function startsBigEndian(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes[1] === 8 && bytes[2] === 0 && isExplicitAt(bytes, 0);
}

/** Whether the element at this position names its value representation. */
function isExplicitAt(bytes: Uint8Array, at: number): boolean {
  return /^[A-Z]{2}$/.test(asciiOf(bytes.subarray(at + 4, at + 6)));
}

/** dicom-parser finds the meta group only after a preamble. A file that states no syntax shows its byte order. */
function readMetaGroup(head: Uint8Array): Pick<Body, 'start' | 'syntax'> {
  const view = viewOf(head);
  let syntax = '';
  let at = metaStartIn(head);
  while (at + 12 <= head.length && view.getUint16(at, true) === 2) {
    const element = view.getUint16(at + 2, true);
    const isLong = ['OB', 'OW', 'UN', 'UR', 'UT'].includes(asciiOf(head.subarray(at + 4, at + 6)));
    const isShort = !isLong && isExplicitAt(head, at);
    const valueAt = at + (isLong ? 12 : 8);
    at = valueAt + (isShort ? view.getUint16(valueAt - 2, true) : view.getUint32(valueAt - 4, true));
    if (element === 0x10) syntax = asciiOf(head.subarray(valueAt, at)).replace(/[^!-~]/g, '');
  }
  if (at > head.length) throw new InputError('The DICOM header is damaged or cut off.');
  return { start: at, syntax: syntax || (startsBigEndian(head.subarray(at)) ? explicitBig : explicitLittle) };
}

/** dicom-parser throws strings, errors, and objects that hold what it had read so far. */
function parse(bytes: Uint8Array, syntax: string): { elements?: DataSet; isWhole: boolean } {
  // Some writers state a compression, which implies explicit elements, and then write implicit ones.
  const little = isExplicitAt(bytes, 0) ? explicitLittle : implicitLittle;
  const options = { untilTag: tags.pixelData, TransferSyntaxUID: syntax === explicitBig ? syntax : little };
  retypeOffsetTables(bytes);
  try {
    return { elements: dicomParser.parseDicom(bytes, options), isWhole: true };
  } catch (thrown) {
    return { elements: (thrown as { dataSet?: DataSet }).dataSet, isWhole: false };
  }
}

/** dicom-parser predates the types OV and UV of the extended offset table, so it is told that they are bytes. */
function retypeOffsetTables(bytes: Uint8Array): void {
  for (let at = bytes.indexOf(0xe0); at >= 0; at = bytes.indexOf(0xe0, at + 1)) {
    if (bytes[at + 1] !== 0x7f || bytes[at + 3] !== 0) continue;
    if (bytes[at + 2] > 3) return;
    if (bytes[at + 5] === 'V'.charCodeAt(0)) bytes.set(new TextEncoder().encode('OB'), at + 4);
  }
}
