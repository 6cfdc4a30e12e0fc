import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nrrdOf } from '../../../shared/exports/nrrd-file';
import { decoderPool, replyTo } from '../../../shared/volume/readers/codecs/decoder-pool';
import { codedColour, codedPlanes } from './coded-files';
import { dicomForms, encapsulated } from './dicom-files';
import { dicom, pack, slice, values } from './made-files';
import { join } from './memory-folder';
import { outlineOf, read, readFolder, voxelsOf } from './reading';

/** A slice of one pixel. */
const dot = (z: number, value: number, elements = {}) =>
  dicom({
    '0020,0032': `0\\0\\${z}`,
    '0028,0010': 1,
    '0028,0011': 1,
    '0028,0030': '1\\1',
    '7fe0,0010': pack([value]),
    ...elements,
  });
const named = (...slices: Uint8Array[][]) =>
  Object.fromEntries(slices.flat().map((file, index) => [`f${index}`, file]));
const row = (pixels: number[], elements = {}, type = 'int16') => ({
  a: dicom({ '0028,0010': 1, '0028,0011': pixels.length, '7fe0,0010': pack(pixels, type), ...elements }),
});
const folderVoxels = async (files, options = {}) => [...(await readFolder(files, options)).voxels];

describe('uneven slices', () => {
  test('a ramp along the body is still that ramp, however the slices are spaced', async () => {
    const gaps = fc.array(fc.constantFrom(0.625, 1.25, 2.5, 3, 7), { minLength: 2, maxLength: 12 });
    await fc.assert(
      fc.asyncProperty(gaps, async (gaps) => {
        const heights = gaps.reduce((all, gap) => [...all, all.at(-1) + gap], [0]);
        const { voxels, indexToWorld } = await readFolder(named(heights.map((z) => dot(z, 8 * z))));
        const places = [...voxels].map((_, k) => indexToWorld[10] * k + indexToWorld[11]);
        expect([...voxels]).toBeNear(
          places.map((z) => 8 * z),
          0.51,
        );
        expect(places.at(-1)).toBeCloseTo(heights.at(-1));
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('steps of 2.5 and then 3 mm are noticed, but positions rounded to a tenth are not', async () => {
    const outlineAt = (heights: number[]) => outlineOf(named(heights.map((z) => dot(z, 0))));
    expect((await outlineAt([0, 2.5, 5, 7.5, 10.5, 13.5, 16.5])).notices).toEqual([
      expect.stringContaining('resampled'),
    ]);
    expect(await outlineAt([0, 0.6, 1.3, 1.9, 2.5, 3.1, 3.8])).toMatchObject({
      notices: [],
      dims: [1, 1, 7],
    });
  });

  test('around missing slices, the others keep their values', async () => {
    expect(await folderVoxels(named([dot(0, 7), dot(2, 100), dot(8, 40), dot(10, 3)]))).toEqual([
      7, 100, 80, 60, 40, 3,
    ]);
  });

  test('a slice that lies to one side is moved there', async () => {
    const at = (x: number, z: number) =>
      row([1, 2, 3], { '0020,0032': `${x}\\0\\${z}`, '0028,0030': '1\\1' }).a;
    expect(await folderVoxels(named([at(0, 0), at(1, 1), at(0, 2)]))).toEqual([1, 2, 3, NaN, 1, 2, 1, 2, 3]);
  });
});

describe('splitting a series', () => {
  const pass = (heights: number[], value: number, elements) =>
    heights.map((z) => dot(z, value, { '0018,0050': '2', '0020,0013': `${100 * value + z}`, ...elements }));
  const acquisition = (heights: number[], number: number, more = {}) =>
    pass(heights, number, { '0020,0012': `${number}`, ...more });

  test.for([
    ['interleave', [1, 3, 5, 7]],
    ['overlap', [4, 6, 8, 10]],
  ])('passes that %s are apart, the fullest first', async ([, heights]) => {
    const files = named(acquisition([0, 2, 4], 1), acquisition(heights, 2));
    expect((await outlineOf(files)).series).toMatchObject([
      { id: '1.2.3', description: 'CT, acquisition 2' },
      { id: '1.2.3:2', description: 'CT, acquisition 1' },
    ]);
    expect(await folderVoxels(files)).toEqual([2, 2, 2, 2]);
    expect(await folderVoxels(files, { series: '1.2.3:2' })).toEqual([1, 1, 1]);
    expect(await voxelsOf(files)).toEqual([1, 1, 1]);
  });

  test('one stack may span acquisitions, end to end or as its odd and even slices', async () => {
    expect(await folderVoxels(named(acquisition([0, 2], 1), acquisition([4, 6], 2)))).toEqual([1, 1, 2, 2]);
    const stated = { '0018,0088': '2' };
    expect(await folderVoxels(named(acquisition([0, 4], 1, stated), acquisition([2, 6], 2, stated)))).toEqual(
      [1, 2, 1, 2],
    );
  });

  test('echoes whose numbers tie are frames, whatever their files are called', async () => {
    const echo = (z: number, number: number) => dot(z, number, { '0018,0086': `${number}` });
    const files = named([echo(0, 2), echo(0, 1), echo(2, 1), echo(2, 2)]);
    expect((await outlineOf(files)).frameLabels).toEqual(['echo 1', 'echo 2']);
    expect(await folderVoxels(files, { frame: 1 })).toEqual([2, 2]);
  });

  test('the time slots of a gated scan are frames, with their slices in the stated order', async () => {
    const a = dot(0, 0, {
      '0018,0088': '4',
      '0028,0008': '4',
      '0054,0070': pack([1, 2, 1, 2]),
      '0054,0080': pack([2, 2, 1, 1]),
      '7fe0,0010': pack([12, 22, 11, 21]),
    });
    expect(await voxelsOf({ a }, { frame: 1 })).toEqual([21, 22]);
  });

  test('the frames that the first release counted are still the same ones', async () => {
    const fine = named(pass([0, 2], 1, {}), pass([0, 2], 2, { '0028,0030': '0.5\\0.5' }));
    expect((await outlineOf(fine)).series).toHaveLength(2);
    expect(await readFolder(fine, { series: '1.2.3', frame: 1 })).toMatchObject({
      spacing: [0.5, 0.5, 2],
      voxels: Int16Array.of(2, 2),
    });
    const laterEchoFirst = named(
      pass([0, 2], 1, { '0018,0086': '2' }),
      pass([0, 2], 2, { '0018,0086': '1' }),
    );
    expect(await folderVoxels(laterEchoFirst, { frame: 0 })).toEqual([1, 1]);
  });

  test('any part of a concatenation opens all of it, and a missing part is noticed', async () => {
    const part = (first: number) =>
      dot(0, 0, {
        '0020,9161': '4.5',
        '0020,9163': 3,
        '0020,9228': pack([first], 'uint32'),
        '0028,0008': '2',
        '7fe0,0010': pack([first, first + 1]),
      });
    expect(await voxelsOf({ a: part(2), b: part(0) })).toEqual([0, 1, 2, 3]);
    expect((await outlineOf({ a: part(2), b: part(0) })).notices).toEqual([
      expect.stringContaining('3 files'),
    ]);
  });

  test('a fuller series that cannot be read is named', async () => {
    const video = [0, 1].map((k) => slice(k, { '0020,000e': '9' }, '1.2.840.10008.1.2.4.102'));
    expect((await outlineOf(named(video, [slice(0)]))).notices[0]).toMatch(/passed over.*MPEG-4/);
  });
});

describe('pixel values', () => {
  test('padding has no value, as one value or as a range, and an export keeps that', async () => {
    expect(await voxelsOf(row([-2000, 5], { '0028,0120': pack([-2000]) }))).toEqual([NaN, 5]);
    const range = await read(
      row([-9, -8, -5, -4], { '0028,0120': pack([-5]), '0028,0121': pack([-8]), '0028,1052': '10' }),
    );
    expect(await voxelsOf({ a: nrrdOf(range) })).toEqual([1, NaN, NaN, 6]);
    expect((await read(row([1, 5], { '0028,0120': pack([-2000]) }))).voxels).toEqual(Int16Array.of(1, 5));
  });

  test('the first window of the header is kept', async () => {
    const { greyWindow } = await read(row([1], { '0028,1050': '40\\-600', '0028,1051': '400\\1500' }));
    expect(greyWindow).toEqual({ window: 400, level: 40 });
  });

  test('a modality table starts at its first value, and holds its ends', async () => {
    const table = {
      '0028,3000': [{ '0028,3002': pack([3, -1, 16]), '0028,3006': pack([10, 20, 60000], 'uint16') }],
    };
    expect(await voxelsOf(row([-7, -1, 0, 1, 9], table))).toEqual([10, 10, 20, 60000, 60000]);
  });

  test('a palette gives three channels, from plain or segmented tables', async () => {
    const files = row([0, 2, 4], {
      '0028,0004': 'PALETTE COLOR',
      ...Object.fromEntries([1, 2, 3].map((colour) => [`0028,110${colour}`, pack([5, 0, 16])])),
      '0028,1201': pack([9, 8, 7, 6, 5]),
      '0028,1222': pack([0, 1, 100, 1, 4, 500]),
    });
    expect(await voxelsOf(files)).toEqual([9, 7, 5]);
    expect(await voxelsOf(files, { channel: 1 })).toEqual([100, 300, 500]);
  });

  const colour = (photometric: string) => ({
    '0028,0002': 3,
    '0028,0004': photometric,
    '0028,0100': 8,
    '0028,0103': 0,
  });
  // By ITU-R BT.601, the colour 200, 100, 50 has the luminance 124 and the chrominances 86 and 182.
  const repeated = (samples: number[], times: number) => Buffer.from(Array(times).fill(samples).flat());
  test.for([
    [
      'RGB planes',
      dicom({
        ...colour('RGB'),
        '0028,0006': 1,
        '7fe0,0010': join(...[200, 100, 50].map((x) => repeated([x], 12))),
      }),
    ],
    ['YBR', dicom({ ...colour('YBR_FULL'), '7fe0,0010': repeated([124, 86, 182], 12) })],
    ['YBR in pairs', dicom({ ...colour('YBR_FULL_422'), '7fe0,0010': repeated([124, 124, 86, 182], 6) })],
    ['baseline JPEG', encapsulated(colour('YBR_FULL_422'), '4.50', [codedColour.baseline])],
    ['JPEG Lossless', encapsulated(colour('RGB'), '4.70', [codedColour.lossless])],
    ['JPEG-LS planes', encapsulated(colour('RGB'), '4.80', [codedColour.jpegLsPlanes])],
  ])('colour as %s reads as red, green and blue', async ([, a]) => {
    for (const [channel, wanted] of [200, 100, 50].entries()) {
      expect(await voxelsOf({ a }, { channel })).toBeNear(Array(12).fill(wanted), 1.01);
    }
  });
});

test('a mosaic is taken apart, in the direction that its private header gives', async () => {
  const field = (name: string, texts: string[]) =>
    join(
      name.padEnd(64, '\0'),
      pack([1, 0, 0, texts.length, 77], 'int32'),
      ...texts.map((text) => join(pack([4, 4, 77, 4], 'int32'), text.padEnd(4, '\0'))),
    );
  const a = dot(10, 0, {
    '0008,0008': 'ORIGINAL\\PRIMARY\\M\\MOSAIC',
    '0018,0088': '3',
    '0028,0010': 2,
    '0028,0011': 4,
    '0029,1010': join(
      'SV10',
      field('NumberOfImagesInMosaic', ['3']),
      field('SliceNormalVector', ['0', '0', '-1']),
    ),
    '7fe0,0010': pack([1, 2, 3, 4, 5, 6, 0, 0]),
  });
  const { dims, voxels, indexToWorld } = await read({ a });
  expect([dims, [...voxels]]).toEqual([
    [2, 1, 3],
    [5, 6, 3, 4, 1, 2],
  ]);
  expect(indexToWorld).toBeNear([1, 0, 0, 1, 0, 1, 0, 0.5, 0, 0, 3, 4, 0, 0, 0, 1]);
});

test('a segmentation of single bits becomes a label map, with empty slices where it has none', async () => {
  const frame = ([segment, z]) => ({
    '0020,9113': [{ '0020,0032': `0\\0\\${z}` }],
    '0062,000a': [{ '0062,000b': segment }],
  });
  const files = row([0, 0, 0], {
    '0018,0088': '1',
    '0028,0008': '3',
    '0028,0100': 1,
    // Pure red in CIELab is 53.24, 80.09, 67.20.
    '0062,0002': [
      { '0062,0004': 1, '0062,0005': 'Liver', '0062,000d': pack([34891, 53479, 50166], 'uint16') },
      { '0062,0004': 2 },
    ],
    '5200,9230': [
      [1, 0],
      [1, 2],
      [2, 2],
    ].map(frame),
    '7fe0,0010': Buffer.of(0b10_011_001, 0b1),
  });
  const { voxels, labels } = await read(files);
  expect([...voxels]).toEqual([1, 0, 0, 0, 0, 0, 1, 2, 2]);
  expect(labels).toEqual([
    { value: 1, name: 'Liver', color: '#ff0000' },
    { value: 2, name: 'Segment 2' },
  ]);
  expect(await voxelsOf(files, { frame: 0 })).toEqual([1, 0, 0, 0, 0, 0, 1, 1, 0]);
});

test('a fractional segmentation is empty between its slices', async () => {
  const a = dot(0, 0, {
    '0018,0088': '1',
    '0028,0008': '2',
    '0062,0002': [{ '0062,0004': 1 }],
    '5200,9230': [0, 3].map((z) => ({
      '0020,9113': [{ '0020,0032': `0\\0\\${z}` }],
      '0062,000a': [{ '0062,000b': 1 }],
    })),
    '7fe0,0010': pack([90, 30]),
  });
  expect(await voxelsOf({ a })).toEqual([90, 0, 0, 30]);
});

describe('compressed pictures', () => {
  test.for(['jpegLossless', 'jpegLs', 'jpeg2000'])(
    '%s is refused if it is cut off or of another size',
    async (codec) => {
      const [stream] = codedPlanes[codec];
      await expect(read({ a: encapsulated({}, '4.90', [stream.subarray(0, -10)]) })).rejects.toThrow(
        /"a".*cut off/,
      );
      await expect(read({ a: encapsulated({ '0028,0010': 60_000 }, '4.90', [stream]) })).rejects.toThrow(
        'declares 4 × 60000',
      );
    },
  );

  test('lossless prediction starts afresh after a restart marker', async () => {
    // One code, "0", for a difference of one bit: "01" adds 1 and "00" takes 1 away.
    const stream = Buffer.from(
      [
        'ffd8',
        'ffc3000b080002000201011100',
        `ffc4001400 01${'00'.repeat(15)} 01`,
        'ffdd00040002',
        'ffda0008010100010000',
        '5f ffd0 0f ffd9',
      ]
        .join('')
        .replaceAll(' ', ''),
      'hex',
    );
    expect(await voxelsOf({ a: encapsulated({ '0028,0010': 2, '0028,0011': 2 }, '4.70', [stream]) })).toEqual(
      [129, 130, 127, 126],
    );
  });

  test.for([1, 8])('with %d cores, no more workers start than there are pictures', async (cores) => {
    let started = 0;
    const decodeFrame = decoderPool(() => (started++, replyTo), cores);
    const fractions: number[] = [];
    const onProgress = (fraction: number) => fractions.push(fraction);
    expect(await voxelsOf(dicomForms['DICOM, jpeg2000'], { decodeFrame, onProgress })).toEqual(values);
    expect([started, fractions]).toEqual([Math.min(cores, 2), [0.5, 1]]);
  });
});
