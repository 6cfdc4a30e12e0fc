import { expect, test } from 'vitest';
import { nrrdOf } from '../../../shared/exports/nrrd-file';
import { packScene } from '../../../shared/exports/pack';
import { builtInKinds } from '../../../shared/kinds/built-in-kinds';
import { createStage } from '../../../shared/kinds/create-stage';
import { frameCountOf, originOfFrame } from '../../../shared/volume/series-origin';
import { volumeFrom } from '../../../shared/volume/volume-of';
import { memoryFolder } from '../readers/memory-folder';
import { sceneOf, wires } from '../stage-of';
import { volumeOf } from './made-volume';
import { ramp } from './scan-stage';

const frames = [1, 2, 3].map((value) => volumeOf([2, 2, 2], () => value));
const folder = memoryFolder({ 'beats.nrrd': nrrdOf(frames[0], frames.slice(1)), 'ct.nrrd': nrrdOf(ramp) });
const locate = async (name: string) => ({ folder, name });

test('an export takes every time point of a volume that can be played, and one of any other', async () => {
  const beats = (id: string, fields: object) => ({ id, type: 'volume', source: 'beats.nrrd', ...fields });
  const given = sceneOf({
    widgets: [
      beats('series', { frame: 1 }),
      beats('wired', { choices: { frame: 2 } }),
      beats('still', { choices: { frame: 2 } }),
    ],
    controls: [{ id: 'next', type: 'button' }],
    connections: wires('next.clicked > wired.nextFrame'),
  });
  const { scene } = await packScene(createStage(given).toJSON(), { kinds: builtInKinds, locate });
  const found = scene.widgets.map(async (item) => [
    await frameCountOf(item, locate),
    (await volumeFrom(originOfFrame(item, item.frame ?? 0), locate)).voxels[0],
  ]);
  expect(await Promise.all(found)).toEqual([
    [3, 2],
    [3, 3],
    [1, 3],
  ]);
});

test("an export keeps the scan's own space and unit, and the want of them", async () => {
  const { space, indexToWorld, metresPerUnit } = ramp;
  expect(await volumeFrom({ source: 'ct.nrrd' }, locate)).toMatchObject({
    space,
    indexToWorld,
    metresPerUnit,
  });
  expect(await volumeFrom({ source: 'beats.nrrd' }, locate)).toMatchObject({
    spacing: null,
    metresPerUnit: null,
  });
});

test("a NIfTI file's own window is read, and an export keeps it", async () => {
  const file = Buffer.alloc(352 + 8);
  file.writeInt32LE(348, 0);
  [3, 2, 2, 2].forEach((size, axis) => file.writeInt16LE(size, 40 + 2 * axis));
  file.writeInt16LE(2, 70);
  file.writeFloatLE(240, 124);
  file.writeFloatLE(-160, 128);
  file.write('n+1', 344);
  const read = (name: string, bytes: Uint8Array) =>
    volumeFrom({ source: name }, async () => ({ folder: memoryFolder({ [name]: bytes }), name }));
  const packed = await read('ct.nrrd', nrrdOf(await read('ct.nii', new Uint8Array(file))));
  expect(packed.greyWindow).toEqual({ window: 400, level: 40 });
});
