import { deflateRawSync } from 'node:zlib';
import { codedPlanes } from './coded-files';
import { dicom, pack, plane, slice } from './made-files';
import { type Files, join } from './memory-folder';

const syntaxes = { rle: '5', jpegLossless: '4.57', jpegLs: '4.80', jpeg2000: '4.90', htj2k: '4.201' };
export const syntaxOf = (ending: string) => `1.2.840.10008.1.2.${ending}`;

/** A file whose pixel data is these fragments, after a table of offsets. */
export function encapsulated(elements, ending: string, fragments: Uint8Array[], offsets: number[] = []) {
  const item = (element: number, body: Uint8Array) =>
    join(pack([0xfffe, element], 'uint16'), pack([body.length], 'uint32'), body);
  return join(
    dicom(elements, syntaxOf(ending)),
    pack([0x7fe0, 0x10], 'uint16'),
    'OB\0\0',
    pack([2 ** 32 - 1], 'uint32'),
    ...[pack(offsets, 'uint32'), ...fragments].map((body) => item(0xe000, body)),
    item(0xe0dd, Buffer.of()),
  );
}

const at = (k: number) => ({ '0020,0032': `0\\0\\${2 * k}` });
const twoFrames = { ...at(0), '0028,0008': '2', '0018,0088': '2' };
const halves = (bytes: Buffer) => [bytes.subarray(0, 20), bytes.subarray(20)];

function deflatedSlice(k: number) {
  const file = slice(k, {}, syntaxOf('1.99'));
  const bodyAt = 132 + 8 + syntaxOf('1.99').length;
  return join(file.subarray(0, bodyAt), deflateRawSync(file.subarray(bodyAt)));
}

const pair = (write: (k: number) => Uint8Array): Files => ({ a: write(0), b: write(1) });

/** The volume of `made-files.ts` in each transfer syntax. */
export const dicomForms: Record<string, Files> = {
  ...Object.fromEntries(
    Object.entries(syntaxes).map(([codec, ending]) => [
      `DICOM, ${codec}`,
      pair((k) => encapsulated(at(k), ending, [codedPlanes[codec][k]])),
    ]),
  ),
  'DICOM, deflated': pair(deflatedSlice),
  'DICOM, deflated frames': {
    a: encapsulated(
      twoFrames,
      '8.1',
      [0, 1].map((k) => deflateRawSync(plane(k))),
    ),
  },
  'DICOM, frames in several fragments': {
    a: encapsulated(twoFrames, '4.57', codedPlanes.jpegLossless.flatMap(halves)),
  },
  'DICOM, fragments and a table of offsets': {
    a: encapsulated(twoFrames, '5', codedPlanes.rle.flatMap(halves), [0, codedPlanes.rle[0].length + 16]),
  },
  'DICOM, with an extended offset table': {
    a: Buffer.from(
      encapsulated({ ...twoFrames, '7fe0,0001': Buffer.alloc(16, 1) }, '4.80', codedPlanes.jpegLs)
        .toString('latin1')
        .replace('\x01\0OW', '\x01\0OV'),
      'latin1',
    ),
  },
  'DICOM, stated implicit with no preamble': pair((k) => slice(k, {}, '1.2.840.10008.1.2').subarray(132)),
  'DICOM, stated big-endian with no preamble': pair((k) => slice(k, {}, syntaxOf('2')).subarray(132)),
  'DICOM, a concatenation': pair((k) =>
    dicom({
      ...at(0),
      '0018,0088': '2',
      '0020,9161': '4.5',
      '0020,9228': pack([k], 'uint32'),
      '7fe0,0010': plane(k),
    }),
  ),
  'DICOM, a DICOMDIR whose files differ in case and suffix': {
    dicomdir: dicom({ '0004,1220': [{ '0004,1500': 'DICOM\\S1\\A' }, { '0004,1500': 'DICOM\\S1\\B' }] }),
    'dicom/s1/a.dcm': slice(0),
    'dicom/s1/B.;1': slice(1),
  },
};
