import { expect, test } from 'vitest';
import { Pace } from '../../../src-renderer/runtime/volume/pace';

const pixels = 500_000;

/** Draws drafts on a machine that takes this long for all the pixels at one sample a voxel. */
function settleOn(wholeMilliseconds: number) {
  const pace = new Pace();
  const frames = [];
  for (let frame = 0; frame < 200; frame++) {
    const { scale, samplesPerVoxel } = pace.draftFor(pixels, 3);
    const milliseconds = wholeMilliseconds * scale ** 2 * samplesPerVoxel;
    const isTimed = pace.wantsTiming();
    if (isTimed) pace.record(milliseconds, pixels * scale ** 2, samplesPerVoxel);
    frames.push({ scale, samplesPerVoxel, milliseconds, isTimed });
  }
  return { ...frames.at(-1), timings: frames.slice(-80).filter(({ isTimed }) => isTimed).length };
}

test('a fast GPU draws every frame in full, and is seldom stalled for timing', () => {
  expect(settleOn(1)).toMatchObject({ scale: 1, samplesPerVoxel: 3, timings: 10 });
});

test('a slower one keeps its frame rate, until the picture would get too coarse', () => {
  expect(settleOn(12).scale).toBeNear(Math.SQRT1_2, 1e-3);
  expect(settleOn(60).scale).toBeNear(0.5, 1e-3);
  expect(settleOn(300).milliseconds).toBeNear(20, 1e-3);
});
