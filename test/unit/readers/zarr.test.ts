import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { Matrix4, Plane, Vector3 } from 'three';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { InputError } from '../../../shared/base/input-error';
import { regionBetween } from '../../../shared/volume/pyramid';
import * as scalarTypes from '../../../shared/volume/readers/scalar-types';
import { expandBlosc } from '../../../shared/volume/readers/zarr/blosc';
import { volumeFrom } from '../../../shared/volume/volume-of';
import { locateUnder } from '../../../src-renderer/runtime/url-source';
import { cubeStart, side, sparseStore } from '../../sparse-store';
import { codedChunks } from './coded-files';
import { zarrForms, zarrMetadata } from './lab-files';
import { pack, plane, values } from './made-files';
import { join } from './memory-folder';
import { damage, fuzzRuns } from './mutations';
import { outlineOf, readFolder } from './reading';

const oneLevel = [{ shape: [2, 3, 4], scale: [3, 2, 1] }];

test.for(Object.keys(zarrForms))('%s', async (form) => {
  const volume = await readFolder(zarrForms[form]);
  expect(volume).toMatchObject({ voxels: Int16Array.from(values), spacing: [1, 2, 3], metresPerUnit: 1e-6 });
});

test.for(Object.keys(codedChunks))('chunks in %s', async (name) => {
  const { id, chunk } = codedChunks[name];
  const shape = [1, 32, 32];
  const store = zarrMetadata(2, [{ shape, scale: [1, 1, 1] }], {
    chunks: shape,
    type: 'uint16',
    array: { compressor: { id } },
  });
  const { voxels } = await readFolder({ ...store, '0/0/0/0': chunk });
  expect(voxels).toEqual(new Uint16Array(1024).map((_, n) => (Math.floor(n / 16) * 300) % 1500));
  await fc.assert(
    fc.asyncProperty(damage, async (damaged) => {
      await readFolder({ ...store, '0/0/0/0': damaged(chunk) }).catch((error) =>
        expect(error).toBeInstanceOf(InputError),
      );
      await expandBlosc(damaged(chunk), new Uint8Array(2048)).catch((error) =>
        expect(error).toBeInstanceOf(InputError),
      );
    }),
    { numRuns: fuzzRuns.numRuns / 3 },
  );
});

test('a missing chunk holds the fill value, but a short one is refused', async () => {
  const store = zarrMetadata(2, oneLevel, { array: { fill_value: 7 } });
  expect([...(await readFolder({ ...store, '0/1/0/0': gzipSync(plane(1)) })).voxels]).toEqual([
    ...Array(12).fill(7),
    ...values.slice(12),
  ]);
  await expect(readFolder({ ...store, '0/1/0/0': gzipSync('ab') })).rejects.toThrow(
    /Chunk 1, 0, 0.*too short/,
  );
});

test('a level cannot lead out of the store', async () => {
  const files = zarrMetadata(2, oneLevel);
  const outside = {
    'in/.zattrs': files['.zattrs'].replace('"path":"0"', '"path":"../0"'),
    '0/.zarray': files['0/.zarray'],
  };
  await expect(outlineOf(outside, 'in/')).rejects.toThrow('cannot be opened');
});

test('channels have their names, and label images are on offer with their colours', async () => {
  const axes = [
    { name: 't', type: 'time' },
    { name: 'c', type: 'channel' },
    ...[...'yx'].map((name) => ({ name, type: 'space' })),
  ];
  const more = { omero: { channels: [{ label: 'DAPI' }, { label: 'GFP' }] } };
  const cells = zarrMetadata(2, oneLevel, {
    more: { 'image-label': { colors: [{ 'label-value': 3, rgba: [255, 0, 51, 255] }] } },
  });
  const files = {
    ...zarrMetadata(2, [{ shape: [3, 2, 1, 4], scale: [1, 1, 1, 1] }], { axes, chunks: [3, 2, 1, 4], more }),
    '0/0/0/0/0': gzipSync(pack(values)),
    'labels/.zattrs': '{ "labels": ["cells"] }',
    ...Object.fromEntries(Object.entries(cells).map(([path, content]) => [`labels/cells/${path}`, content])),
  };
  expect(await outlineOf(files)).toMatchObject({ dims: [4, 1, 1], frames: 6, channelNames: ['DAPI', 'GFP'] });
  expect([...(await readFolder(files, { frame: 2, channel: 1 })).voxels]).toEqual(values.slice(20));
  expect((await readFolder(files, { series: 'labels/cells' })).labels).toEqual([
    { value: 3, name: 'Label 3', color: '#ff0033' },
  ]);
});

describe('a sparse store of 137 GB', () => {
  const around = (radius: number) =>
    Array(3).fill([(cubeStart - radius) / side, (cubeStart + radius) / side]);
  const at = ({ voxels, dims, indexToWorld }, place: number) => {
    const index = Math.round((place - indexToWorld[3]) / indexToWorld[0]);
    return voxels[index * (1 + dims[0] + dims[0] * dims[1])];
  };

  test('opens at the finest level that fits, and a region at a finer one, within 256 MiB', async () => {
    const allocate = vi.spyOn(scalarTypes, 'allocateVoxels');
    onTestFinished(() => allocate.mockRestore());
    const store = sparseStore([1, 2, 4, 8, 16]);
    const whole = await readFolder(store);
    expect(whole).toMatchObject({ dims: [512, 512, 512], spacing: [8, 8, 8] });
    expect(whole.finerLevels.map(([size]) => size)).toEqual([4096, 2048, 1024]);
    const [half, fine] = await Promise.all(
      [300, 50].map((radius) => readFolder(store, { region: around(radius) })),
    );
    expect([half.dims[0], fine.dims[0]]).toEqual([300, 100]);
    expect([whole, half, fine].map((volume) => [at(volume, cubeStart - 1), at(volume, cubeStart)])).toEqual([
      [0, 125],
      [0, 500],
      [0, 1000],
    ]);
    expect(Math.max(...allocate.mock.results.map(({ value }) => value.byteLength))).toBe(2 ** 28);
  });

  test('with no level that fits, leaves out voxels', async () => {
    const store = sparseStore([1]);
    expect((await outlineOf(store)).notices).toEqual([
      expect.stringContaining('left out to make 512 × 512 × 512'),
    ]);
    const thinned = await readFolder(store, { region: around(300) });
    expect([
      thinned.spacing[0],
      at(thinned, cubeStart - 2),
      at(thinned, cubeStart + 62),
      at(thinned, cubeStart + 64),
    ]).toEqual([2, 0, 1000, 0]);
  });
});

test('a turned box takes in the region around its corners, as far as the volume goes', () => {
  const planes = [new Vector3(1, 1, 0), new Vector3(-1, 1, 0), new Vector3(0, 0, 1)].flatMap((normal) =>
    [1, -1].map((sign) => new Plane(normal.clone().setLength(sign), Math.SQRT2)),
  );
  const centred = new Matrix4().makeTranslation(-4.5, -4.5, 0.5);
  expect(regionBetween(planes, centred, [10, 10, 10]).flat()).toBeNear([
    0.3,
    0.7,
    0.3,
    0.7,
    0,
    Math.SQRT2 / 10,
  ]);
  expect(regionBetween(planes, new Matrix4().makeTranslation(50, 0, 0), [10, 10, 10])).toBeUndefined();
});

describe('from a web server', () => {
  function serve(files, statusOfMissing = 404) {
    const ranges: string[] = [];
    vi.stubGlobal('document', { baseURI: 'http://localhost/app/' });
    vi.stubGlobal('fetch', async (url: URL, { headers }: RequestInit = {}) => {
      const file = files[url.pathname.replace('/app/scenes/a.zarr/', '')];
      if (!file)
        return new Response('', { status: url.pathname.endsWith('zarr.json') ? 404 : statusOfMissing });
      if (!headers) return new Response(file, { headers: { 'Content-Length': `${file.length}` } });
      ranges.push(headers.Range);
      const [start, last] = headers.Range.match(/\d+/g).map(Number);
      return new Response(join(file).subarray(start, last + 1), { status: 206 });
    });
    onTestFinished(() => void vi.unstubAllGlobals());
    return ranges;
  }
  const load = () => volumeFrom({ source: 'a.zarr' }, locateUnder('scenes/a.widgets.json'));

  test('a shard is read in ranges', async () => {
    const ranges = serve(zarrForms['OME-Zarr 0.5, sharded']);
    expect([...(await load()).voxels]).toEqual(values);
    expect(ranges.sort()).toEqual(['bytes=0-23', 'bytes=24-47', 'bytes=48-83']);
  });

  test('a store is found whatever its folder is called', async () => {
    serve(
      Object.fromEntries(
        Object.entries(zarrForms['OME-Zarr 0.4']).map(([name, file]) => [`/app/embryo/${name}`, file]),
      ),
    );
    expect([...(await volumeFrom({ source: 'embryo' }, locateUnder('.'))).voxels]).toEqual(values);
    await expect(volumeFrom({ source: 'larva' }, locateUnder('.'))).rejects.toThrow(
      '"larva": the server answers 404',
    );
  });

  test('a chunk that is not found is empty, but one that the server fails on is an error', async () => {
    serve(zarrMetadata(2, oneLevel));
    expect((await load()).voxels).toEqual(new Int16Array(24));
    serve(zarrMetadata(2, oneLevel), 500);
    await expect(load()).rejects.toThrow('the server answers 500');
  });
});
