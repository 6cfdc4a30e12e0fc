import { expect, test } from 'vitest';
import { addHistogram, emptyHistogram, jointHistogram } from '../../../shared/volume/histogram';
import { measureRanges } from '../../../shared/volume/ranges';
import { volumeOf } from './made-volume';

test('two of six equal slices, each weighted three times, give the histogram of all six', () => {
  const volume = volumeOf([8, 4, 6], (i) => i * i);
  const ranges = measureRanges(volume);
  const sampled = emptyHistogram(volume, ranges);
  for (const slice of [1, 4]) addHistogram(sampled, jointHistogram(volume, ranges, [slice, slice + 1]), 3);
  const whole = jointHistogram(volume, ranges);
  expect(sampled.levels.get(9)).toBe(4 * 6);
  expect(whole.second.some((sum) => sum !== 0)).toBe(true);
  const filled = (bins) => [...bins].flatMap((sum, bin) => (sum === 0 ? [] : [bin, sum]));
  expect(filled(sampled.counts)).toEqual(filled(whole.counts));
  expect(filled(sampled.second)).toBeNear(filled(whole.second), 1e-3);
});
