import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Bricks } from '../../../shared/volume/gpu/bricks';
import { chooseEncoding, encodeSlab } from '../../../shared/volume/gpu/encoding';
import { ShownRange } from '../../../shared/volume/gpu/shown-range';
import { measureRanges } from '../../../shared/volume/ranges';
import { volumeOf } from './made-volume';

test('one bright voxel occupies exactly the bricks that share it, wherever the strips of rows end', () => {
  const size = fc.integer({ min: 2, max: 21 });
  fc.assert(
    fc.property(fc.tuple(size, size, size), fc.tuple(fc.nat(), fc.nat(), fc.nat()), (dims, picks) => {
      const bright = picks.map((pick, axis) => pick % dims[axis]);
      const volume = volumeOf(dims, (...index) => (index.every((x, axis) => x === bright[axis]) ? 100 : 0));
      const encoding = chooseEncoding(volume, measureRanges(volume), true);
      const bricks = new Bricks(dims, 4);
      encodeSlab({ volume, slices: [0, dims[2]] }, encoding).tiles.forEach((tiles, k) =>
        bricks.addSlice(k, tiles),
      );

      const shown = new ShownRange([{ value: [50, Infinity], gradient: [0, Infinity] }], [0, 100]);
      const [width, height] = bricks.dims;
      const touched = [...bricks.touching(shown)];
      const holdsBright = (brick) =>
        [brick % width, Math.floor(brick / width) % height, Math.floor(brick / width / height)].every(
          (x, axis) => bright[axis] >= 4 * x && bright[axis] <= 4 * x + 4,
        );
      expect(touched).toEqual(touched.map((_, brick) => Number(holdsBright(brick))));
    }),
    { seed: 3, numRuns: 40 },
  );
});
