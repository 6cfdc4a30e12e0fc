import { encode } from 'fast-png';
import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { libtiffFiles } from './coded-files';
import { dims, legacyVtk, nifti, pack, plane, slice, values, vti } from './made-files';
import { type Files, join } from './memory-folder';

/** Writers for the formats of microscopy and research, made from the specifications. */

type Tags = Record<number, number | string | [numerator: number, denominator: number]>;

/** Little-endian, with pages of 4 × 3 int16 unless the tags say otherwise. Tags apply to every page. */
export function tiff(pages: Uint8Array[], tags: Tags = {}) {
  let file = join('II*\0', Buffer.alloc(4));
  let linkAt = 4;
  const append = (bytes: Uint8Array) => {
    file = join(file, bytes);
    return file.length - bytes.length;
  };
  for (const page of pages) {
    const all = { 256: 4, 257: 3, 258: 16, 262: 1, 273: append(page), 279: page.length, 339: 2, ...tags };
    const entries = Object.entries(all).map(([tag, value]) => {
      const text = typeof value === 'string' && join(value, '\0');
      const [type, count, word] = text
        ? [2, text.length, append(text)]
        : Array.isArray(value)
          ? [5, 1, append(pack(value, 'uint32'))]
          : [4, 1, value];
      return join(pack([Number(tag), type], 'uint16'), pack([count, word], 'uint32'));
    });
    const at = append(join(pack([entries.length], 'uint16'), ...entries, Buffer.alloc(4)));
    file.writeUInt32LE(at, linkAt);
    linkAt = file.length - 4;
  }
  return file;
}

export const omeXml = (pixels: string, inside = '') =>
  `<?xml version="1.0"?><OME UUID="own"><Image><Pixels SizeX="4" SizeY="3" ${pixels}>${inside}</Pixels></Image></OME>`;

export const png = (k: number) =>
  encode({
    width: 4,
    height: 3,
    channels: 1,
    depth: 16,
    data: Uint16Array.from(values.slice(12 * k, 12 * k + 12), (x) => x + 300),
  });

/** `words` are by their number from 1; those of the cell, the statistics and the origin are floats. */
export function mrc(
  words: Record<number, number[]> = {},
  { big = false, data = pack(values, 'int16', big) } = {},
) {
  const header = Buffer.alloc(1024);
  for (const [word, numbers] of Object.entries({
    1: [...dims, 1],
    8: dims,
    11: [4, 6, 6],
    17: [1, 2, 3],
    ...words,
  })) {
    pack(numbers, [11, 14, 20, 50].includes(Number(word)) ? 'float32' : 'int32', big).copy(
      header,
      4 * (Number(word) - 1),
    );
  }
  header.write('MAP ', 208);
  return join(header, data);
}

export function mgh(geometry?: number[]) {
  const header = Buffer.alloc(284);
  join(
    pack([1, ...dims, 1, 4, 0], 'int32', true),
    pack([geometry ? 1 : 0], 'int16', true),
    pack(geometry ?? [], 'float32', true),
  ).copy(header);
  return join(header, pack(values, 'int16', true));
}

export const vtr = (z = '3 5') =>
  '<VTKFile type="RectilinearGrid"><RectilinearGrid WholeExtent="1 4 0 2 0 1"><Piece Extent="1 4 0 2 0 1"><PointData>' +
  `<DataArray type="Int16" format="ascii">${values.join(' ')}</DataArray></PointData><Coordinates>` +
  ['1 1.5 2 2.5', '9 8 7', z]
    .map((list) => `<DataArray type="Float32" format="ascii">${list}</DataArray>`)
    .join('') +
  '</Coordinates></Piece></RectilinearGrid></VTKFile>';

/** One LZ4 block of nothing but literals. */
function lz4Vti() {
  const block = join(Buffer.of(0xf0, 48 - 15), pack(values));
  const data = [pack([1, 48, 48, block.length], 'uint32'), block]
    .map((part) => part.toString('base64'))
    .join('');
  return vti({ zlib: true })
    .toString()
    .replace('ZLib', 'LZ4')
    .replace(/(?<=offset="4">\n).*/, data);
}

export const zip = (files: Files, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, join(content)])), {
    level,
    mtime: '2020-02-02',
  });

const zyx = [...'zyx'].map((name) => ({ name, type: 'space', unit: 'micrometer' }));

/** The metadata of an OME-Zarr image. Each level is a shape, with its scale and perhaps a translation. */
export function zarrMetadata(
  version: 2 | 3,
  levels,
  { axes = zyx, chunks = [1, 3, 4], type = 'int16', array = {}, more = {} } = {},
): Files {
  const datasets = levels.map(({ scale, translation }, index) => ({
    path: String(index),
    coordinateTransformations: [
      { type: 'scale', scale },
      ...(translation ? [{ type: 'translation', translation }] : []),
    ],
  }));
  const ome = { multiscales: [{ axes, datasets }], ...more };
  const dtype = { int16: '<i2', uint16: '<u2', uint8: '|u1' }[type];
  const documents =
    version === 2
      ? [
          ['.zattrs', ome],
          ...levels.map(({ shape }, index) => [
            `${index}/.zarray`,
            {
              zarr_format: 2,
              shape,
              chunks,
              dtype,
              order: 'C',
              fill_value: 0,
              filters: null,
              compressor: { id: 'gzip' },
              dimension_separator: '/',
              ...array,
            },
          ]),
        ]
      : [
          ['zarr.json', { zarr_format: 3, node_type: 'group', attributes: { ome } }],
          ...levels.map(({ shape }, index) => [
            `${index}/zarr.json`,
            {
              ...{ zarr_format: 3, node_type: 'array', shape, data_type: type, fill_value: 0 },
              chunk_grid: { name: 'regular', configuration: { chunk_shape: chunks } },
              chunk_key_encoding: { name: 'default' },
              codecs: [{ name: 'bytes', configuration: { endian: 'little' } }, { name: 'gzip' }],
              ...array,
            },
          ]),
        ];
  return Object.fromEntries(documents.map(([path, json]) => [path, JSON.stringify(json)]));
}

const oneLevel = [{ shape: [2, 3, 4], scale: [3, 2, 1] }];
const bytesCodec = { name: 'bytes', configuration: { endian: 'little' } };
const sharding = {
  name: 'sharding_indexed',
  configuration: {
    chunk_shape: [1, 3, 4],
    codecs: [bytesCodec],
    index_codecs: [bytesCodec, { name: 'crc32c' }],
  },
};

/** The volume of `made-files.ts` as stores. The first file is the one to open. */
export const zarrForms: Record<string, Files> = {
  'OME-Zarr 0.4': {
    ...zarrMetadata(2, oneLevel),
    '0/0/0/0': gzipSync(plane(0)),
    '0/1/0/0': gzipSync(plane(1)),
  },
  'OME-Zarr 0.5': {
    ...zarrMetadata(3, oneLevel),
    '0/c/0/0/0': gzipSync(plane(0)),
    '0/c/1/0/0': gzipSync(plane(1)),
  },
  'OME-Zarr 0.5, sharded': {
    ...zarrMetadata(3, oneLevel, { chunks: [2, 3, 4], array: { codecs: [sharding] } }),
    '0/c/0/0/0': join(plane(1), plane(0), pack([24, 24, 0, 24], 'uint64'), Buffer.alloc(4)),
  },
};

const inFile = (name: string, z: number) =>
  `<TiffData FirstZ="${z}" IFD="0"><UUID FileName="${name}">${name}</UUID></TiffData>`;

/** The same volume in the other forms. */
export const labForms: Record<string, Files> = {
  ...Object.fromEntries(Object.entries(libtiffFiles).map(([name, a]) => [`TIFF, ${name}`, { a }])),
  'TIFF, from ImageJ': {
    a: tiff([plane(0), plane(1)], { 270: 'ImageJ=1.54\nimages=2\nslices=2\nunit=micron\nspacing=2' }),
  },
  'TIFF, from ImageJ with one directory': {
    a: tiff([pack(values)], { 270: 'ImageJ=1.54\nimages=2', 279: 24 }),
  },
  'OME-TIFF, in two files': {
    a: tiff([plane(1)], { 270: omeXml('SizeZ="2"', inFile('a', 1) + inFile('b', 0)) }),
    b: tiff([plane(0)]),
  },
  'TIFF, numbered slices': { 's10.tif': tiff([plane(1)]), 's9.tif': tiff([plane(0)]) },
  'MRC, after an extended header': { a: mrc({ 24: [4] }, { data: join('more', pack(values)) }) },
  'MRC, big-endian and gzipped': { a: gzipSync(mrc({}, { big: true })) },
  MGZ: { 'a.mgz': gzipSync(mgh()) },
  'VTI, LZ4': { a: lz4Vti() },
  VTR: { a: vtr() },
  'VTK, rectilinear': {
    a: legacyVtk(
      'ASCII',
      'DIMENSIONS 4 3 2\nX_COORDINATES 4 int\n0 1 2 3\nY_COORDINATES 3 float\n0 2 4\nZ_COORDINATES 2 float\n0 3\n',
      `POINT_DATA 24\nSCALARS s short\n${values.join(' ')}`,
    )
      .toString()
      .replace('STRUCTURED_POINTS', 'RECTILINEAR_GRID'),
  },
  'zip, of DICOM': {
    a: zip({
      'study/1/b': slice(0),
      'study/1/a': slice(1),
      '__MACOSX/study/1/._a': slice(2),
      '../x': slice(3),
    }),
  },
  'zip, stored, of one file': { a: zip({ 'README.txt': 'A scan', 'in/here/scan.nii': nifti() }, 0) },
  'zip, of OME-Zarr': { a: zip(zarrForms['OME-Zarr 0.4']) },
};
