import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clearance } from '../../../shared/volume/gpu/clearance';

test('each brick knows how many steps away the nearest occupied brick is, diagonal steps included', () => {
  const side = fc.integer({ min: 1, max: 7 });
  const picks = fc.array(fc.nat(1000), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(side, side, side, picks, (width, height, depth, numbers) => {
      const occupied = new Uint8Array(width * height * depth);
      const indices = numbers.map((number) => number % occupied.length);
      for (const index of indices) occupied[index] = 1;
      const placeOf = (i) => [i % width, Math.floor(i / width) % height, Math.floor(i / (width * height))];
      const steps = (a, b) => Math.max(...placeOf(a).map((part, axis) => Math.abs(part - placeOf(b)[axis])));
      const nearest = Array.from(occupied, (_, at) => Math.min(...indices.map((index) => steps(at, index))));
      expect([...clearance(occupied, [width, height, depth])]).toEqual(nearest);
    }),
  );
});
