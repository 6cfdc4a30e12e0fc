import { expect, test, vi } from 'vitest';
import { FrameCache, wrappedFrame } from '../../../shared/volume/frame-cache';
import { volumeOf } from './made-volume';

const frameOf = (frame: number) => volumeOf([2, 2, 2], () => frame);

/** Ten frames of 64 bytes, with room for four. */
function series(read = async (frame: number) => frameOf(frame)) {
  const spy = vi.fn(read);
  const cache = new FrameCache(10, { frame: 0, volume: frameOf(0) }, spy, 4 * 64 + 10);
  const show = async (frame: number) => {
    const { voxels } = await cache.show(frame);
    await new Promise(setImmediate);
    return voxels[0];
  };
  return { cache, show, reads: () => spy.mock.calls.map(([frame]) => frame) };
}

test('frames are read ahead of play, round the end, each once and within the budget', async () => {
  const { cache, show, reads } = series();
  for (let frame = 0; frame < 9; frame++) {
    expect(await show(frame)).toBe(frame);
    expect(cache.held).toHaveLength(4);
  }
  expect(cache.held).toEqual([0, 1, 8, 9]);
  expect(reads()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1]);
  await show(7);
  expect(cache.held).toEqual([4, 5, 6, 7]);
});

test('a damaged frame fails only when it is shown, and nothing is read after disposal', async () => {
  const { cache, show, reads } = series(async (frame) =>
    frame === 2 ? Promise.reject(new Error('damaged')) : frameOf(frame),
  );
  await show(0);
  await expect(show(2)).rejects.toThrow('damaged');
  const shown = show(5);
  cache.dispose();
  await shown;
  expect(reads()).toEqual([1, 2, 2, 5]);
});

test('any number names a frame', () => {
  expect([0, 2.9, 0.1 * 30 - 1e-12, 10, -1].map((frame) => wrappedFrame(frame, 10))).toEqual([0, 2, 3, 0, 9]);
});
