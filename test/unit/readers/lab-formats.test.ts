import { encode } from 'fast-png';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { nrrdOf } from '../../../shared/exports/nrrd-file';
import { HeaderlessError } from '../../../shared/volume/readers/raw';
import { labForms, mgh, mrc, omeXml, png, tiff, vtr, zip } from './lab-files';
import { legacyVtk, metaImage, nifti, nrrd, pack, plane, slice, values, vti } from './made-files';
import { type Files, join, memoryFolder } from './memory-folder';
import { outlineOf, read, readFolder, readVolume, voxelsOf } from './reading';

const flat = (value: number) => pack(Array(12).fill(value));
const firstOfEachSlice = async (files: Files, options = {}) =>
  (await voxelsOf(files, options)).filter((_, at) => at % 12 === 0);
const pages = [plane(0), plane(1)];

describe('units', () => {
  const withUnit = (code: number) => nifti().fill(code, 123, 124);
  test.for<[string, Uint8Array, number[], number | null]>([
    ['NIfTI, beside a unit of time', withUnit(3 + 8), [1, 2, 3], 1e-6],
    ['NIfTI, with none', withUnit(0), [1, 2, 3], null],
    ['NRRD, for each axis', nrrd({ spacings: '500 500 2', units: '"nm" "nm" "µm"' }), [500, 500, 2000], 1e-9],
    [
      'NRRD, for each direction of space',
      nrrd({ 'space directions': '(0,0,1) (0,2,0) (3,0,0)', 'space units': '"mm" "mm" "cm"' }),
      [10, 2, 3],
      1e-3,
    ],
    ['MetaImage', metaImage({ ElementSpacing: '1 2 3', DistanceUnits: 'cm' }), [1, 2, 3], 1e-2],
    ['DICOM', slice(0, { '0028,0030': '2\\1', '0018,0050': '3' }), [1, 2, 3], 1e-3],
    [
      'ImageJ',
      tiff(pages, { 270: 'ImageJ=1\nunit=\\u00B5m\nzunit=nm\nspacing=300', 282: [4, 1], 283: [2, 1] }),
      [0.25, 0.5, 0.3],
      1e-6,
    ],
    [
      'OME',
      tiff(pages, {
        270: omeXml('SizeZ="2" PhysicalSizeX="5" PhysicalSizeXUnit="nm" PhysicalSizeY="1" PhysicalSizeZ="2"'),
      }),
      [5, 1000, 2000],
      1e-9,
    ],
    ['plain TIFF', tiff(pages, { 282: [100, 1], 283: [50, 1], 296: 3 }), [0.01, 0.02, 0.01], 1e-2],
    ['a screen’s resolution', tiff(pages, { 282: [72, 1], 283: [72, 1] }), [], null],
    ['MRC', mrc(), [1, 2, 3], 1e-10],
  ])('%s, also after an export', async ([, a, spacing, metresPerUnit]) => {
    const volume = await read({ a });
    expect(volume.spacing ?? []).toBeNear(spacing);
    expect([volume.metresPerUnit, (await read({ a: nrrdOf(volume) })).metresPerUnit]).toEqual([
      metresPerUnit,
      metresPerUnit,
    ]);
  });
});

describe('placement', () => {
  test.for<[string, Uint8Array | string, number[]]>([
    [
      'a qform beside an empty sform',
      nifti({ codes: [1, 1], quatern: [0, 0, 1, 7, 8, 9] }),
      [-1, 0, 0, 7, 0, -2, 0, 8, 0, 0, 3, 9],
    ],
    [
      'MRC with its axes in another order',
      mrc({ 5: [1, 2, 3], 17: [3, 1, 2] }),
      [0, 1, 0, 2, 0, 0, 2, 6, 3, 0, 0, 3],
    ],
    ['MRC with an origin', mrc({ 5: [1, 2, 3], 50: [7, 8, 9] }), [1, 0, 0, 7, 0, 2, 0, 8, 0, 0, 3, 9]],
    ['a hexagonal cell', mrc({ 14: [90, 90, 120] }), [1, -1, 0, 0, 0, Math.sqrt(3), 0, 0, 0, 0, 3, 0]],
    [
      'MGH',
      mgh([1, 2, 3, -1, 0, 0, 0, 0, -1, 0, 1, 0, 10, 20, 30]),
      [-1, 0, 0, 12, 0, 0, 3, 17, 0, -2, 0, 33],
    ],
    ['a rectilinear grid', vtr(), [0.5, 0, 0, 1, 0, -1, 0, 9, 0, 0, 2, 3]],
  ])('%s', async ([, a, rows]) => {
    expect((await read({ a })).indexToWorld).toBeNear([...rows, 0, 0, 0, 1], 1e-6);
  });
});

test('MRC bytes are signed unless their range says otherwise, and half floats are widened', async () => {
  const of = (mode: number, data: Uint8Array, words = {}) =>
    voxelsOf({ a: mrc({ 1: [2, 1, 1, mode], ...words }, { data }) });
  expect(await of(0, Buffer.of(1, 200))).toEqual([1, -56]);
  expect(await of(0, Buffer.of(1, 200), { 20: [1, 200] })).toEqual([1, 200]);
  expect(await of(12, pack([0x3e00, 0xc000], 'uint16'))).toEqual([1.5, -2]);
});

describe('channels and time points', () => {
  const eight = [0, 1, 2, 3, 4, 5, 6, 7].map(flat);
  test.for([
    ['ImageJ=1\nimages=8\nchannels=2\nslices=2\nframes=2', [4, 6], [1, 3]],
    [omeXml('SizeZ="2" SizeC="2" SizeT="2" DimensionOrder="XYTZC"'), [1, 3], [4, 6]],
    ['{"shape": [2, 2, 2, 3, 4], "axes": "ZCTYX"}', [1, 5], [2, 6]],
  ])('in TIFF described as %s', async ([description, later, second]) => {
    const files = { a: tiff(eight, { 270: description }) };
    expect(await firstOfEachSlice(files, { frame: 1, channel: 0 })).toEqual(later);
    expect(await firstOfEachSlice(files, { channel: 1 })).toEqual(second);
  });

  test('a frame alone counts in the order of the file, as saved scenes do', async () => {
    const files = { a: nifti({ dim: [5, 4, 1, 1, 2, 3] }) };
    expect(await voxelsOf(files, { frame: 3 })).toEqual(values.slice(12, 16));
    expect(await voxelsOf(files, { frame: 1, channel: 2 })).toEqual(values.slice(20));
    await expect(read(files, { channel: 3 })).rejects.toThrow('no channel 3');
  });
});

describe('a folder of slices', () => {
  test('of PNG is in natural order, and a gap in the numbers is noticed', async () => {
    const files = { 'z10.png': png(1), 'z9.png': png(0), 'preview.png': png(0) };
    expect([...(await readFolder(files)).voxels]).toEqual(values.map((value) => value + 300));
    expect((await outlineOf({ ...files, 'z12.png': png(0) })).notices).toEqual([
      expect.stringContaining('"z10.png" to "z12.png"'),
    ]);
  });

  test('of interlaced PNG has each pixel in its place', async () => {
    const data = Uint8Array.from({ length: 11 * 9 }, (_, at) => at);
    const file = encode({ width: 11, height: 9, channels: 1, data }, { interlace: 'Adam7' });
    expect(await voxelsOf({ 's1.png': file, 's2.png': file })).toEqual([...data, ...data]);
  });

  test('keeps apart the channels that its names number', async () => {
    const files = Object.fromEntries(
      [11, 12, 21, 22].map((n) => [`z${Math.floor(n / 10)}_c${n % 10}.tif`, tiff([flat(n)])]),
    );
    expect((await outlineOf(files)).series.map(({ id }) => id)).toEqual(['z#_c1.tif', 'z#_c2.tif']);
    expect(
      (await readFolder(files, { series: 'z#_c2.tif' })).voxels.filter((_, at) => at % 12 === 0),
    ).toEqual(Int16Array.of(12, 22));
  });
});

test('each array of a VTK file is on offer by its name', async () => {
  const files = {
    a: legacyVtk(
      'ASCII',
      'DIMENSIONS 2 1 1\nPOINT_DATA 2\nSCALARS density int\n1 2\nFIELD f 1\nwall%20pressure 1 2 int\n3 4\n',
    ),
  };
  expect((await outlineOf(files, 'a')).notices[0]).toContain('"wall pressure"');
  expect(await voxelsOf(files, { series: 'wall pressure' })).toEqual([3, 4]);
  await expect(read({ a: vti() }, { series: 'nothing' })).rejects.toThrow('only é > 1, other');
});

test('the layers of a Slicer segmentation are merged or chosen, and an export keeps the labels', async () => {
  const notes = [
    ['Liver', 0, '1 0 0'],
    ['Tumour', 1, '0 0.2 1'],
  ].map(
    ([name, layer, color], n) =>
      `Segment${n}_Name:=${name}\nSegment${n}_Layer:=${layer}\nSegment${n}_LabelValue:=1\nSegment${n}_Color:=${color}\n`,
  );
  const header = nrrd(
    { type: 'uchar', dimension: 4, sizes: '2 3 1 1', kinds: 'list domain domain domain' },
    null,
  );
  const files = { a: join(header, ...notes, '\n', Buffer.of(1, 0, 1, 1, 0, 0)) };
  const labels = [
    { value: 1, name: 'Liver', color: '#ff0000' },
    { value: 2, name: 'Tumour', color: '#0033ff' },
  ];
  const merged = await read(files);
  expect(merged).toMatchObject({ voxels: Uint8Array.of(1, 2, 0), labels });
  expect((await read({ a: nrrdOf(merged) })).labels).toEqual(labels);
  expect(await read(files, { frame: 1 })).toMatchObject({
    voxels: Uint8Array.of(0, 1, 0),
    labels: [{ ...labels[1], value: 1 }],
  });
});

test('a file in an archive is inflated no further than its header declares', async () => {
  const archive = zip(
    {
      'a.nrrd': nrrd(
        {},
        join(pack(values), Buffer.from(Float64Array.from({ length: 2 ** 17 }, (_, n) => Math.sin(n)).buffer)),
      ),
    },
    1,
  );
  const folder = memoryFolder({ archive });
  expect((await readVolume(folder, 'archive')).voxels).toHaveLength(24);
  expect(folder.bytesRead).toBeLessThan(archive.length / 2);
});

describe('refusals', () => {
  const noise = Buffer.from(Array.from({ length: 400 }, (_, n) => (n * 97 + 5) % 256));
  const wrongChecksum = Buffer.from(labForms['zip, of DICOM'].a);
  wrongChecksum[wrongChecksum.indexOf('PK\x01\x02') + 16] ^= 1;

  test.for<[RegExp, Files]>([
    [/MINC.*mnc2nii/, { 'a.mnc.gz': gzipSync(noise) }],
    [/MINC/, { a: join('CDF\x01\0\0\0\0', 'xspace') }],
    [/AFNI.*3dAFNItoNIFTI/, { 'a+orig.BRIK': noise }],
    [/AFNI/, { a: '\ntype = string-attribute\nname = TYPESTRING\n' }],
    [/PAR\/REC.*dcm2niix/, { 'a.REC': noise }],
    [/LZMA/, { a: join(Buffer.of(0xfd), '7zXZ\0', noise) }],
    [/LZMA.*ParaView/, { a: vti({ zlib: true }).toString().replace('ZLib', 'LZMA') }],
    [/LZMA.*tiffcp/, { a: tiff(pages, { 259: 34925 }) }],
    [/is text/, { 'notes.dat': 'patient,weight\n1,70\n' }],
    [/uneven spacing along x/, { a: vtr().replace('1.5', '1.2') }],
    [/another archive/, { a: zip({ inner: zip({ a: nrrd() }) }) }],
    [/a picture, not a volume/, { 'a.png': png(0) }],
    [/"s2.tif" has 2 × 3 pixels/, { 's1.tif': tiff([plane(0)]), 's2.tif': tiff([plane(1)], { 256: 2 }) }],
    [/TIFF file is damaged/, { a: tiff(pages, { 256: 30_000, 257: 30_000, 259: 5 }) }],
  ])('%s, with no hint of raw voxels', async ([message, files]) => {
    const error = await read(files).catch((error) => error);
    expect(error.message).toMatch(message);
    expect(error).not.toBeInstanceOf(HeaderlessError);
  });

  test('a damaged file in an archive is named', async () => {
    expect((await outlineOf({ a: wrongChecksum }, 'a')).notices.join()).toContain(
      '"b" in the archive is damaged',
    );
  });
});
