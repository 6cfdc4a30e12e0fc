import { deflateSync, gzipSync } from 'node:zlib';
import { type Files, join } from './memory-folder';

/** Writers for each format, made from the specifications with none of the readers' code. */

export const dims = [4, 3, 2];
export const values = Array.from({ length: 24 }, (_, index) => index * 37 - 300);

/** `values` as little-endian int16, in two streams from Python's bz2. */
const bzipped = Buffer.from(
  'QlpoMTFBWSZTWd9oLxYAAAP1SsAAAAEgAAgAAEAAAhAABIAAJaAAIpgBkIBoAUH/mRUGmrzQeF3JFOFCQ32gvFhCWmgxMUFZJlNZSMVzrQAACNUq8AAEgAEgAAlIAAJAABIAAKAAIp+qANMahTAATRa4zymeJUSlal7AAB8XckU4UJBIxXOt',
  'base64',
);

const arrays = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
};
export type TypeName = keyof typeof arrays;

export function pack(numbers: number[], type: TypeName = 'int16', big = false) {
  const array = new arrays[type](numbers.length);
  numbers.forEach((number, index) => (array[index] = type.endsWith('int64') ? BigInt(number) : number));
  const bytes = Buffer.from(array.buffer);
  const width = array.BYTES_PER_ELEMENT;
  for (let at = 0; big && at < bytes.length; at += width) bytes.subarray(at, at + width).reverse();
  return bytes;
}

type Fields = Record<string, string | number | undefined>;
const lines = (fields: Fields, separator: string) =>
  Object.entries(fields)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}${separator}${value}\n`))
    .join('');

export function nrrd(fields: Fields = {}, data: string | Uint8Array | null = pack(values)) {
  const header = `NRRD0005\n${lines({ type: 'short', dimension: 3, sizes: '4 3 2', endian: 'little', encoding: 'raw', ...fields }, ': ')}`;
  return data === null ? join(header) : join(header, '\n', data);
}

export function metaImage(
  fields: Fields = {},
  file = 'LOCAL',
  data: string | Uint8Array = file === 'LOCAL' ? pack(values) : '',
) {
  return join(
    lines(
      {
        ObjectType: 'Image',
        NDims: 3,
        DimSize: '4 3 2',
        ElementType: 'MET_SHORT',
        ...fields,
        ElementDataFile: file,
      },
      ' = ',
    ),
    data,
  );
}

export function nifti(
  options: { version?: number; big?: boolean; pair?: boolean; data?: Uint8Array } & Record<
    string,
    unknown
  > = {},
) {
  const { version = 1, big = false, pair = false, data = pack(values, 'int16', big) } = options;
  const size = version === 1 ? 348 : 540;
  const header = Buffer.alloc(size + 4);
  const fields: Record<string, [usual: number[], first: number, TypeName, second: number, TypeName]> = {
    size: [[size], 0, 'int32', 0, 'int32'],
    dim: [[3, ...dims], 40, 'int16', 16, 'int64'],
    datatype: [[4], 70, 'int16', 12, 'int16'],
    pixdim: [[1, 1, 2, 3], 76, 'float32', 104, 'float64'],
    offset: [[pair ? 0 : size + 4], 108, 'float32', 168, 'int64'],
    scale: [[], 112, 'float32', 176, 'float64'],
    codes: [[], 252, 'int16', 344, 'int32'],
    quatern: [[], 256, 'float32', 352, 'float64'],
    srow: [[], 280, 'float32', 400, 'float64'],
  };
  for (const [name, [usual, ...places]] of Object.entries(fields)) {
    const [at, type] = places.slice(2 * version - 2) as [number, TypeName];
    pack((options[name] as number[]) ?? usual, type, big).copy(header, at);
  }
  header.write(`n${pair ? 'i' : '+'}${version}`, version === 1 ? 344 : 4);
  return pair ? header : join(header, data);
}

export function legacyVtk(encoding: string, ...body: (string | Uint8Array)[]) {
  return join(`# vtk DataFile Version 3.0\nA title\n${encoding}\nDATASET STRUCTURED_POINTS\n`, ...body);
}

export function vti({
  format = 'binary',
  encoding = 'base64',
  zlib = false,
  wide = false,
  big = false,
  image = '',
} = {}) {
  const data = pack(values, 'int16', big);
  const blocks = [0, 20, 40].map((at) => deflateSync(data.subarray(at, at + 20)));
  const sizes = zlib ? [3, 20, 8, ...blocks.map((block) => block.length)] : [data.length];
  const parts = [pack(sizes, wide ? 'uint64' : 'uint32', big), zlib ? join(...blocks) : data];
  const stored =
    encoding === 'raw'
      ? join(...parts)
      : (zlib ? parts : [join(...parts)]).map((part) => part.toString('base64')).join('');
  return join(
    `<?xml version="1.0"?>\n<!-- a > b -->\n<VTKFile type="ImageData" byte_order="${big ? 'Big' : 'Little'}Endian"`,
    `${wide ? ' header_type="UInt64"' : ''}${zlib ? ' compressor="vtkZLibDataCompressor"' : ''}>\n`,
    `<ImageData WholeExtent="1 4 0 2 0 1" ${image}><Piece Extent="1 4 0 2 0 1"><PointData Scalars="é > 1">\n`,
    '<DataArray type="Float32" Name="other" format="ascii">0</DataArray>\n',
    `<DataArray type="Int16" Name="é > 1" format="${format}" offset="4">\n`,
    { ascii: values.join(' '), binary: stored }[format] ?? '',
    '\n<InformationKey name="RANGE"><Value index="0">5</Value></InformationKey></DataArray></PointData></Piece></ImageData>\n',
    format === 'appended'
      ? join(`<AppendedData encoding="${encoding}">\n _AAAA`, stored, '\n</AppendedData>')
      : '',
    '</VTKFile>\n',
  );
}

/** By tag. Text is a string, US a number, a sequence a list of items. */
type Elements = { [tag: string]: string | number | Uint8Array | Elements[] | undefined };

export function dicom(elements: Elements, syntax = '1.2.840.10008.1.2.1') {
  const encode = (set: Elements, implicit: boolean, big: boolean): Buffer =>
    join(
      ...Object.keys(set)
        .sort()
        .flatMap((tag) => {
          const value = set[tag];
          if (value === undefined) return [];
          const item = (body: Buffer) =>
            join(pack([0xfffe, 0xe000], 'uint16', big), pack([body.length], 'uint32', big), body);
          const [vr, body] =
            typeof value === 'string'
              ? ['LO', join(value, Buffer.byteLength(value) % 2 ? ' ' : '')]
              : typeof value === 'number'
                ? ['US', pack([value], 'uint16', big)]
                : Array.isArray(value)
                  ? ['SQ', join(...value.map((each) => item(encode(each, implicit, big))))]
                  : ['OW', value];
          const isLong = implicit || vr === 'SQ' || vr === 'OW';
          const id = pack(
            tag.split(',').map((half) => parseInt(half, 16)),
            'uint16',
            big,
          );
          return join(
            id,
            implicit ? '' : vr + (isLong ? '\0\0' : ''),
            pack([body.length], isLong ? 'uint32' : 'uint16', big),
            body,
          );
        }),
    );
  const usual = {
    '0008,0016': '1.2.840.10008.5.1.4.1.1.2',
    '0008,0060': 'CT',
    '0020,000e': '1.2.3',
    '0020,0037': '1\\0\\0\\0\\1\\0',
    '0028,0010': 3,
    '0028,0011': 4,
    '0028,0100': 16,
    '0028,0103': 1,
  };
  const body = encode(
    { ...usual, ...elements },
    syntax === '1.2.840.10008.1.2',
    syntax === '1.2.840.10008.1.2.2',
  );
  return join(Buffer.alloc(128), 'DICM', encode({ '0002,0010': syntax }, false, false), body);
}

export const plane = (k: number, big = false) => pack(values.slice(12 * k, 12 * k + 12), 'int16', big);
export const slice = (k: number, elements: Elements = {}, syntax?: string) =>
  dicom(
    { '0020,0032': `0\\0\\${2 * k}`, '7fe0,0010': plane(k % 2, syntax?.endsWith('2.2')), ...elements },
    syntax,
  );

const series = (syntax?: string) => ({
  b: slice(0, {}, syntax),
  a: slice(1, {}, syntax),
  'notes.txt': 'Not a slice',
});
const enhanced = (syntax?: string) =>
  dicom(
    {
      '0028,0008': '2',
      '5200,9230': [5, 2].map((z) => ({ '0020,9113': [{ '0020,0032': `0\\0\\${z}` }] })),
      '7fe0,0010': join(plane(1), plane(0)),
    },
    syntax,
  );
const grid = 'DIMENSIONS 4 3 2\nSPACING 1 1 1\nORIGIN 0 0 0\n';

/** The same volume in every form. The first file is the one to open. */
export const forms: Record<string, Files> = {
  'NRRD, raw': { a: nrrd() },
  'NRRD, gzip': { a: nrrd({ encoding: 'gzip' }, gzipSync(pack(values))) },
  'NRRD, gzip in two members and padded': {
    a: nrrd({ encoding: 'GZ' }, join(gzipSync(plane(0)), gzipSync(plane(1)), '\n\n\n\n\n')),
  },
  'NRRD, gzip with skips': {
    a: nrrd(
      { encoding: 'gzip', 'line skip': 2, byteskip: 3 },
      join('one\ntwo\n', gzipSync(join('abc', pack(values)))),
    ),
  },
  'NRRD, bzip2': { a: nrrd({ encoding: 'bzip2' }, bzipped) },
  'NRRD, text': { a: nrrd({ encoding: 'ASCII', endian: undefined }, values.join(', \r\n')) },
  'NRRD, hex': {
    a: nrrd(
      { encoding: 'hex', endian: 'big' },
      pack(values, 'int16', true).toString('hex').replace(/.{7}/g, '$&\n'),
    ),
  },
  'NRRD, placed from the end': {
    a: nrrd({ 'byte skip': -1, 'data file': 'b' }, null),
    b: join('junk', pack(values)),
  },
  'NRRD, a list': {
    a: join(nrrd({ 'data file': 'LIST' }, null), 'z z\nsub/y\n'),
    'z z': plane(0),
    'sub/y': plane(1),
  },
  'NRRD, a falling pattern': {
    a: nrrd({ 'line skip': 1, 'data file': 's%03d.raw 10 8 -2 2' }, null),
    's010.raw': join('x\n', plane(0)),
    's008.raw': join('\n', plane(1)),
  },
  'NRRD, gzipped whole': { a: gzipSync(nrrd()) },
  'NRRD, from Notepad': {
    a: Buffer.from(
      `\ufeff${nrrd({ 'DATA FILE': '.\\Crâne 1.RAW' }, null)}`.replaceAll('\n', '\r\n'),
      'utf16le',
    ),
    'cra\u0302ne 1.raw': pack(values),
  },
  'NRRD, naming another machine’s path': {
    a: nrrd({ 'data file': 'C:\\scans\\b.raw' }, null),
    'b.raw': pack(values),
  },
  'NRRD, chosen by its data': { 'b.raw': pack(values), 'b.nhdr': nrrd({ 'data file': 'b.raw' }, null) },
  'NIfTI-1': { a: nifti() },
  'NIfTI-2, big-endian and gzipped': { a: gzipSync(nifti({ version: 2, big: true })) },
  'NIfTI-2': { a: nifti({ version: 2 }) },
  'NIfTI, a pair': { 'a.1.HDR': nifti({ pair: true }), 'a.1.IMG.gz': gzipSync(pack(values)) },
  'NIfTI, chosen by its image': { 'a.img': pack(values), 'a.hdr': nifti({ pair: true }) },
  'MetaImage, local': {
    a: metaImage({ BinaryDataByteOrderMSB: 'True' }, 'LOCAL', pack(values, 'int16', true)),
  },
  'MetaImage, compressed': { a: metaImage({ CompressedData: 'True' }, 'LOCAL', deflateSync(pack(values))) },
  'MetaImage, text': { a: metaImage({ BinaryData: 'False' }, 'LOCAL', values.join(' ')) },
  'MetaImage, a header to skip': {
    a: metaImage({ HeaderSize: -1 }, 'my scan 2'),
    'my scan 2': join('junk', pack(values)),
  },
  'MetaImage, a list': {
    a: metaImage({ HeaderSize: 1 }, 'LIST 2D', 'p\r\nq'),
    p: join('x', plane(0)),
    q: join('x', plane(1)),
  },
  'MetaImage, a pattern': { a: metaImage({}, 'p%d 0 1 1'), p0: plane(0), p1: plane(1) },
  'VTK, binary, after other arrays': {
    a: legacyVtk(
      'BINARY',
      'FIELD FieldData 2\nwho 1 1 string\n',
      Buffer.of(0xc2),
      'me\nTIME 1 1 double\n',
      pack([1], 'float64'),
      `\n${grid}POINT_DATA 24\nVECTORS v float\n`,
      Buffer.alloc(288, 10),
      '\nMETADATA\nCOMPONENT_NAMES\nx\n\n\nINFORMATION 0\n\nSCALARS s short 1\nLOOKUP_TABLE default\n',
      pack(values, 'int16', true),
    ),
  },
  'VTK, text, as a field of cells': {
    a: legacyVtk(
      'ascii',
      `dimensions 5 4 3\ncell_data 24\nFIELD f 2\nv 2 24 int\n${'1 '.repeat(48)}\ns 1 24 short\n${values.join('\n')}`,
    ),
  },
  'VTI, text': { a: vti({ format: 'ascii', big: true }) },
  'VTI, base64': { a: vti({ wide: true }) },
  'VTI, base64 and zlib': { a: vti({ zlib: true, big: true }) },
  'VTI, appended raw': { a: vti({ format: 'appended', encoding: 'raw' }) },
  'VTI, appended raw and zlib': { a: vti({ format: 'appended', encoding: 'raw', zlib: true, wide: true }) },
  'VTI, appended base64 and zlib': { a: vti({ format: 'appended', zlib: true }) },
  'VTI, in pieces': {
    a: `<VTKFile type="ImageData"><ImageData WholeExtent="0 3 0 2 0 1">${[2, 0]
      .map(
        (i) =>
          `<Piece Extent="${i} ${i + 1} 0 2 0 1"><PointData><DataArray type="Int16" format="ascii">${values.filter((_, at) => (at & 2) === i).join(' ')}</DataArray></PointData></Piece>`,
      )
      .join('')}</ImageData></VTKFile>`,
  },
  'DICOM, explicit': series(),
  'DICOM, implicit': series('1.2.840.10008.1.2'),
  'DICOM, big-endian': series('1.2.840.10008.1.2.2'),
  'DICOM, with no preamble': { a: slice(0).subarray(160), b: slice(1).subarray(160) },
  'DICOM, with a long header': { a: slice(0, { '0009,1000': Buffer.alloc(40_000) }), b: slice(1) },
  'DICOM, enhanced': { a: enhanced() },
  'DICOM, enhanced and implicit': { a: enhanced('1.2.840.10008.1.2') },
  'DICOM, through a DICOMDIR': {
    DICOMDIR: dicom({ '0004,1220': [{}, { '0004,1500': 'S\\B' }, { '0004,1500': 'S\\A' }] }),
    'S/A': slice(0),
    'S/b': slice(1),
  },
  'raw, by its name': { 'ct_4x3x2_int16_be.raw': pack(values, 'int16', true) },
};
