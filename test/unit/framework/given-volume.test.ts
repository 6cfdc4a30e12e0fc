import { expect, test } from 'vitest';
import { createStage } from '../../../shared/core';
import { givenVolumes, giveVolume } from '../../../shared/kinds/volumes/given-volume';

const widgets = [{ id: 'volume', type: 'volume' }];
const stage = createStage({ format: 'widgetry.scene', version: 1, widgets });
const good = { data: new Int16Array(24), dims: [2, 3, 4] };

test.each([
  [undefined, '"data" must be a typed array'],
  [{ ...good, data: [...good.data] }, '"data" must be a typed array'],
  [{ ...good, data: new BigInt64Array(24) }, '"data" must be a typed array'],
  [{ ...good, data: new DataView(good.data.buffer) }, '"data" must be a typed array'],
  [{ ...good, dims: [6, 4] }, '"dims" must be three whole numbers'],
  [{ ...good, dims: [2, 3, 5] }, '"data" has 24 numbers, but 2×3×5 needs 30'],
  [{ ...good, spacing: [1, NaN, 1] }, '"spacing" must be three numbers'],
])('setVolume names what is wrong with its arguments (%#)', (given, message) => {
  expect(() => giveVolume(stage.widget('volume'), given as never)).toThrow(message);
});

test('given voxels are not copied, and keep their place in a larger buffer', () => {
  const data = Uint8ClampedArray.from({ length: 30 }, (_, at) => at).subarray(6);
  giveVolume(stage.widget('volume'), { data, dims: [2, 3, 4] });
  const { voxels, type } = givenVolumes.of(stage.widget('volume'))!;
  expect([voxels.buffer === data.buffer, voxels[0], voxels.length, type]).toEqual([true, 6, 24, 'uint8']);
});
