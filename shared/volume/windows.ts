import { countsByValue, type JointHistogram } from './histogram';
import { isHounsfield } from './hounsfield';
import type { GreyWindow, Volume } from './volume';

/** The windows that radiologists use on CT, in Hounsfield units. */
export const ctWindows = {
  'Soft tissue': { window: 400, level: 40 },
  Lung: { window: 1500, level: -600 },
  Bone: { window: 1800, level: 400 },
  Brain: { window: 80, level: 40 },
  Liver: { window: 150, level: 60 },
  Vessels: { window: 600, level: 200 },
} satisfies Record<string, GreyWindow>;

/** This share of the brightest voxels is left white, so that a few of them do not darken all the rest. */
const brightShare = 0.002;

/** The window that a slice starts with: the file's own, soft tissue for a CT, or else one that spans the values. */
export function firstWindow({
  volume,
  histogram,
}: {
  volume: Volume;
  histogram: JointHistogram;
}): GreyWindow {
  if (volume.greyWindow) return volume.greyWindow;
  if (isHounsfield(histogram)) return ctWindows['Soft tissue'];
  const counts = countsByValue(histogram);
  // The first column is usually the background, which may be nearly all of a sparse scan.
  const bright = brightShare * counts.subarray(1).reduce((sum, count) => sum + count, 0);
  let end = counts.length;
  for (let above = counts[end - 1]; end > 2 && above < bright; end--) above += counts[end - 2];
  const [low, high] = histogram.value;
  return roundedWindow({
    window: ((high - low) * end) / counts.length,
    level: low + ((high - low) * end) / counts.length / 2,
  });
}

/** Without the digits that no one could see. */
export function roundedWindow({ window, level }: GreyWindow): GreyWindow {
  const step = 10 ** Math.floor(Math.log10(window / 100));
  const rounded = (x: number): number => Number((Math.round(x / step) * step).toPrecision(12)) + 0;
  return { window: rounded(window), level: rounded(level) };
}
