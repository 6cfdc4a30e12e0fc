import fc from 'fast-check';
import { expect } from 'vitest';

fc.configureGlobal({ seed: 20010, numRuns: 200 });

expect.extend({
  /** Compares numbers, or arrays of them, to within an absolute tolerance. */
  toBeNear(received, expected, tolerance = 1e-6) {
    const [got, wanted] = [[received].flat(3), [expected].flat(3)];
    const pass = got.length === wanted.length && got.every((x, i) => Math.abs(x - wanted[i]) <= tolerance);
    const message = () => `expected [${got}] ${pass ? 'not ' : ''}to be within ${tolerance} of [${wanted}]`;
    return { pass, message };
  },
});
