import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { guessLayout, HeaderlessError } from '../../../shared/volume/readers/raw';
import { scalarTypes } from '../../../shared/volume/readers/scalar-types';
import { indexToSubject } from '../../../shared/volume/placement';
import {
  dicom,
  dims,
  legacyVtk,
  metaImage,
  nifti,
  nrrd,
  pack,
  plane,
  slice,
  values,
  vti,
} from './made-files';
import { type Files, join, memoryFolder } from './memory-folder';
import { allForms as forms, outlineOf, read, readVolume, voxelsOf } from './reading';

/** A million bytes in several blocks, from Python's bz2: runs of five up to 140,000, then nines. */
const longBzip2 = Buffer.from(
  'QlpoMTFBWSZTWergSYMABZRAAH8AMAC7IQwAUqGgFJUaaaJFNSqQdEin3kSKclFVLIkU7EimCRTwkU5SqQZEimUqkGiRTlKpBokU4KpBhIp0VSDCRT8xQVkmU1k2XBxRAEL7wED/IABAAAgwALDEAMBNUpN6UwFKhNDMEKsSiTghVghV0UlF+EKuxCrRCrlQVc7SiTRCrUokwQq1KJMEKtqRJ50IVcqlJYFUOFIljhKRLou5IpwoSHHOR6sA',
  'base64',
);

test.for(Object.keys(forms))('%s', async (form) => {
  const volume = await read(forms[form]);
  expect(volume).toMatchObject({ dims, type: 'int16' });
  expect([...volume.voxels]).toEqual(values);
  const names = Object.keys(forms[form]).filter((name) => name !== 'notes.txt');
  expect((await outlineOf(forms[form], names[0])).files.toSorted()).toEqual(names.sort());
});

test.for(scalarTypes)('%s reads in both byte orders and as text', async (type) => {
  const bits = Math.min(53, Number(type.replace(/\D/g, '')));
  const numbers = {
    u: [0, 1, 2 ** bits - 1],
    i: [-(2 ** (bits - 1)), -1, 2 ** (bits - 1) - 1],
    f: [NaN, -Infinity, 0.375],
  }[type[0]]!;
  const fields = { type, sizes: '3 1 1' };
  expect(await voxelsOf({ a: nrrd(fields, pack(numbers, type)) })).toEqual(numbers);
  expect(await voxelsOf({ a: nrrd({ ...fields, endian: 'big' }, pack(numbers, type, true)) })).toEqual(
    numbers,
  );
  expect(
    await voxelsOf({ a: nrrd({ ...fields, encoding: 'text' }, numbers.join(' ').toLowerCase()) }),
  ).toEqual(numbers);
});

test('VTK colour scalars are bytes in a text file too, and bits are unpacked', async () => {
  const grid = 'DIMENSIONS 3 1 1\nPOINT_DATA 3\n';
  const bits = [`${grid}SCALARS s bit\nLOOKUP_TABLE default\n`, Buffer.of(0b1100_0000)];
  expect(await voxelsOf({ a: legacyVtk('ASCII', `${grid}COLOR_SCALARS c 1\n0 0.388235 1`) })).toEqual([
    0, 99, 255,
  ]);
  expect(await voxelsOf({ a: legacyVtk('BINARY', 'FIELD f 1\nb 1 9 bit\nxx\n', ...bits) })).toEqual([
    1, 1, 0,
  ]);
});

test('bzip2 carries on across blocks and long runs', async () => {
  const { voxels } = await read({
    a: nrrd({ type: 'uchar', sizes: '100 100 100', encoding: 'bz2' }, longBzip2),
  });
  expect(voxels.findIndex((value, i) => value !== (i < 140_000 ? Math.floor(i / 5) % 7 : 9))).toBe(-1);
});

test.for([
  ['4 3 1 2', 'space space space time', (at) => at >= 12],
  ['2 4 3 1', 'list domain domain domain', (at) => at % 2 === 1],
  ['4 2 3 1', 'space list space space', (at) => at % 8 >= 4],
] as const)('frame 1 is picked out of sizes %s', async ([sizes, kinds, isWanted]) => {
  const files = { a: nrrd({ dimension: 4, sizes, kinds }) };
  expect(await voxelsOf(files, { frame: 1 })).toEqual(values.filter((_, at) => isWanted(at)));
  await expect(read(files, { frame: 2 })).rejects.toThrow('no frame 2: they are numbered from 0 to 1');
});

test('an unnamed first axis of one sample is not a direction in space', async () => {
  expect((await read({ a: nrrd({ dimension: 4, sizes: '1 4 3 2' }) })).dims).toEqual([4, 3, 2]);
});

describe('placement', () => {
  test('one subject lies the same way round in every format', async () => {
    // i runs anterior by 1, j left by 2 and k inferior by 3, from 10 right, 20 anterior and 30 superior.
    const half = Math.SQRT1_2;
    const asSlice = (k) =>
      slice(k, {
        '0020,0037': '0\\-1\\0\\1\\0\\0',
        '0028,0030': '2\\1',
        '0020,0032': `-10\\-20\\${30 + 3 * k}`,
      });
    const subject = async (files) => indexToSubject(await read(files)).elements;
    const wanted = await subject({
      a: nifti({ codes: [0, 1], srow: [0, -2, 0, 10, 1, 0, 0, 20, 0, 0, -3, 30] }),
    });
    for (const a of [
      nifti({ codes: [1, 0], pixdim: [-1, 1, 2, 3], quatern: [0, 0, half, 10, 20, 30] }),
      nrrd({
        space: 'left-posterior-superior',
        'space directions': '(0,-1,0) (2, 0, 0) (0,0,-3)',
        'space origin': '(-10,-20,30)',
      }),
      nrrd({ space: 'LAS', 'space directions': '(0,1,0) (2,0,0) (0,0,-3)', 'space origin': '(-10,20,30)' }),
      metaImage({ TransformMatrix: '0 -1 0 1 0 0 0 0 -1', ElementSpacing: '1 2 3', Offset: '-10 -20 30' }),
    ]) {
      expect(await subject({ a })).toBeNear(wanted, 1e-5);
    }
    const { indexToWorld } = await read({ a: asSlice(0), b: asSlice(1) });
    expect(indexToWorld).toBeNear([0, 2, 0, -10, -1, 0, 0, -20, 0, 0, 3, 30, 0, 0, 0, 1]);
  });

  test('a VTI extent that starts past 0 moves the first voxel along its direction', async () => {
    const { indexToWorld } = await read({
      a: vti({ image: 'Origin="5 6 7" Spacing="2 3 4" Direction="0 -1 0 1 0 0 0 0 1"' }),
    });
    expect(indexToWorld).toBeNear([0, -3, 0, 5, 2, 0, 0, 8, 0, 0, 4, 7, 0, 0, 0, 1]);
  });

  test('NRRD axis ends give spacing by the centring', async () => {
    const volume = await read({
      a: nrrd({ 'axis mins': '0 0 0', 'axis maxs': '8 8 8', centers: 'cell node cell' }),
    });
    expect(volume.indexToWorld).toBeNear([2, 0, 0, 1, 0, 4, 0, 0, 0, 0, 4, 2, 0, 0, 0, 1]);
  });

  test('a flattening matrix is dropped, with a notice', async () => {
    const files = { a: nifti({ codes: [0, 1] }) };
    expect(await read(files)).toMatchObject({ indexToWorld: null, spacing: [1, 2, 3] });
    expect((await outlineOf(files, 'a')).notices).toEqual([expect.stringContaining('degenerate')]);
  });
});

describe('DICOM', () => {
  const other = { '0020,000e': '9.9', '0008,103e': 'Tête', '0020,0011': '7' };

  test('a folder offers each series, largest first, and a scout view apart', async () => {
    const scout = slice(0, { '0020,0037': '0\\1\\0\\0\\0\\-1' });
    const files = {
      'x/1': slice(0),
      'x/2': slice(1),
      'x/3': slice(2),
      'x/0': scout,
      'y/z/1': slice(0, other),
      'y/z/2': slice(1, other),
    };
    expect((await outlineOf(files)).series).toMatchObject([
      { id: '1.2.3', dims: [4, 3, 3] },
      { id: '9.9', dims: [4, 3, 2], description: '#7 CT Tête' },
      { id: '1.2.3/2', dims: [4, 3, 1] },
    ]);
    expect((await outlineOf(files, '.', { series: '9.9' })).files).toEqual(['y/z/1', 'y/z/2']);
    await expect(outlineOf(files, '.', { series: '5' })).rejects.toThrow(/no series 5.*9\.9/);
  });

  test('slices with their own slopes are rescaled one by one', async () => {
    const files = {
      a: slice(0, { '0028,1053': '0.5' }),
      b: slice(1, { '0028,1053': '2', '0028,1052': '-1' }),
    };
    expect(await voxelsOf(files)).toEqual(values.map((value, at) => (at < 12 ? value / 2 : value * 2 - 1)));
  });

  test('a decimal comma reads as a point', async () => {
    const files = Object.fromEntries([0, 1].map((k) => [k, slice(k, { '0028,0030': '0,5\\1,25' })]));
    expect((await read(files)).spacing).toEqual([1.25, 0.5, 2]);
  });

  test('bits above the stored ones are dropped, and the sign extended', async () => {
    const pixels = {
      '0028,0010': 1,
      '0028,0011': 2,
      '0028,0101': 12,
      '7fe0,0010': pack([0x0fff, 0xf001], 'uint16'),
    };
    expect(await voxelsOf({ a: dicom(pixels) })).toEqual([-1, 1]);
    expect(await voxelsOf({ a: dicom({ ...pixels, '0028,0103': 0 }) })).toEqual([4095, 1]);
  });

  test('repeated positions are frames, but copies of a file are not', async () => {
    const at = (k, number, pixels) =>
      slice(k, { '0008,0018': `1.${number}`, '0020,0013': `${number}`, '7fe0,0010': plane(pixels) });
    const files = { a: at(0, 3, 0), b: at(1, 4, 1), c: at(0, 1, 1), d: at(1, 2, 1), 'a copy': at(0, 3, 0) };
    expect(await outlineOf(files)).toMatchObject({ frames: 2, notices: [] });
    expect(await voxelsOf(files, { frame: 1 })).toEqual(values);
  });

  test('a tilted gantry shears the volume, and a missing slice is filled in', async () => {
    const files = Object.fromEntries(
      [0, 1, 3].map((k) => [k, slice(k, { '0020,0032': `0\\${k}\\${2 * k}` })]),
    );
    expect((await read(files)).indexToWorld).toBeNear([1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 2, 0, 0, 0, 0, 1]);
    expect((await outlineOf(files)).notices).toEqual([expect.stringContaining('2 to 4 mm apart')]);
  });
});

describe('bad input', () => {
  const flipped = gzipSync(pack(values), { level: 0 });
  flipped[20] ^= 1;

  test.for<[string, Files]>([
    ['expected 48 bytes, found 24', { a: nrrd({}, plane(0)) }],
    ['expected 48 bytes, found 24', { a: nrrd({ encoding: 'gzip' }, gzipSync(plane(0))) }],
    ['expected 24 values, found 3', { a: nrrd({ encoding: 'text' }, '1 2 3') }],
    [
      '"q" is too short: expected 24 bytes, found 2',
      { a: metaImage({}, 'LIST', 'p\nq'), p: plane(0), q: 'ab' },
    ],
    ['"b" is too short: expected 24 bytes, found 22', { a: slice(0), b: slice(1).subarray(0, -2) }],
    ['expected 2147483648 bytes, found 48', { a: nrrd({ sizes: '1024 1024 1024' }) }],
    ['over the limit of 4 GiB', { a: nrrd({ sizes: '99999 99999 99999' }) }],
    ['"gone.raw" is missing', { a: metaImage({}, 'gone.raw') }],
    ['3 data files', { a: nrrd({ 'data file': 'p%d 1 3 1' }, null), p1: '', p2: '', p3: '' }],
    ['checksum does not match', { a: nrrd({ encoding: 'gzip' }, flipped) }],
    ['"70000" where a value of type int16', { a: nrrd({ encoding: 'text' }, '70000 '.repeat(24)) }],
    ['declared for 5', { a: legacyVtk('ASCII', 'DIMENSIONS 4 3 2 POINT_DATA 5 SCALARS s int\n1') }],
    ['LZ4 data is damaged', { a: vti({ zlib: true }).toString().replace('ZLib', 'LZ4') }],
    ['compressed with JPEG XL', { a: slice(0, {}, '1.2.840.10008.1.2.4.110') }],
    ['(RTPLAN) holds no image', { a: dicom({ '0008,0060': 'RTPLAN' }) }],
    ['Git LFS pointer', { 'a.nii': 'version https://git-lfs.github.com/spec/v1' }],
    ['is empty', { 'a.nrrd': '' }],
  ])('%s', async ([message, files]) => {
    await expect(read(files)).rejects.toThrow(message);
  });

  test('inflating stops at the declared size', async () => {
    const member = gzipSync(Buffer.alloc(2 ** 20));
    const folder = memoryFolder({ a: nrrd({ encoding: 'gzip' }, join(...Array(4000).fill(member))) });
    expect((await readVolume(folder, 'a')).voxels).toHaveLength(24);
    expect(folder.bytesRead).toBeLessThan(member.length * 400);
  });
});

test('a headerless file needs a layout, which is guessed from its name or size', async () => {
  const files = { 'scan.raw': join('head', pack(values)) };
  await expect(read(files)).rejects.toThrow(HeaderlessError);
  expect(await voxelsOf(files, { raw: { dims, type: 'int16', offset: 4 } })).toEqual(values);
  expect(guessLayout('bonsai_256x256x256_uint8.raw', 1)).toEqual({ dims: [256, 256, 256], type: 'uint8' });
  expect(guessLayout('Foot-10X20X30.raw', 24_000)).toEqual({ dims: [10, 20, 30], type: 'float32' });
  expect(guessLayout('t_2x3x4_uint16be.raw', 48)).toEqual({ dims: [2, 3, 4], type: 'uint16', endian: 'big' });
  expect(guessLayout('beetle.raw', 2 * 50 ** 3)).toEqual({ dims: [50, 50, 50], type: 'uint16' });
});

test('progress rises to 1, and a cancelled read stops reading', async () => {
  const files = { a: nrrd({ sizes: '256 256 96' }, Buffer.alloc(12 * 2 ** 20)) };
  const fractions: number[] = [];
  await read(files, { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.map((fraction) => fraction.toFixed(1))).toEqual(['0.3', '0.7', '1.0']);

  const [folder, cancel] = [memoryFolder(files), new AbortController()];
  await expect(
    readVolume(folder, 'a', { signal: cancel.signal, onProgress: () => cancel.abort() }),
  ).rejects.toThrow('aborted');
  expect(folder.bytesRead).toBeLessThan(5 * 2 ** 20);
});
