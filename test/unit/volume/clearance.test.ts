import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addClearance } from '../../../shared/volume/gpu/clearance';

test('for each heading, a brick knows how many steps ahead the nearest occupied brick is, up to 15', () => {
  const side = fc.integer({ min: 1, max: 6 });
  const picks = fc.array(fc.nat(1000), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), side, side, picks, (width, height, depth, numbers) => {
      const occupied = new Uint8Array(width * height * depth);
      const indices = numbers.map((number) => number % occupied.length);
      for (const index of indices) occupied[index] = 1;
      const placeOf = (i) => [i % width, Math.floor(i / width) % height, Math.floor(i / (width * height))];
      const packed = new Uint32Array(occupied.length);
      const headings = [5, 0, 7, 2, 1, 6, 3, 4];
      for (const heading of headings) addClearance(packed, occupied, [width, height, depth], heading);

      for (const heading of headings) {
        const stepsAhead = (from, to) => {
          const steps = placeOf(to).map(
            (part, axis) => (part - placeOf(from)[axis]) * ((heading >> axis) & 1 ? -1 : 1) + 0,
          );
          return Math.min(...steps) < 0 ? Infinity : Math.max(...steps);
        };
        const nearest = Array.from(occupied, (_, at) =>
          Math.min(15, ...indices.map((index) => stepsAhead(at, index))),
        );
        expect(Array.from(packed, (sides) => (sides >>> (4 * heading)) & 15)).toEqual(nearest);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
