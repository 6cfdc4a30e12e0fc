import { MathUtils } from 'three';
import { type JointHistogram, MOST_LEVELS } from '../../volume/histogram';
import type { Label } from '../../volume/volume';
import { hexOfRgb, rgbOfHsv } from '../color';
import type { OpacityPoint } from '../curve';
import type { Layer } from '../layer-kinds';
import { roundedTo } from '../rounding';

/** In a segmentation, some one label fills at least this share of the volume. */
const leastBulk = 0.25;
/** The optical depth across a label that may hold higher ones. */
const depth = 0.8;
/** Hues this far apart stay distinct for longest. */
const goldenTurn = 0.382;

const colorOfLabel = (index: number): string => hexOfRgb(rgbOfHsv([0.08 + index * goldenTurn, 0.5, 0.95]));

/** One layer for each structure that a file names, in the file's own colours where it has them. */
export function namedLabelLayers(labels: readonly Label[]): Layer[] {
  return labels
    .filter(({ value }) => value !== 0)
    .map(({ value, name, color }, index) => ({
      type: 'label',
      name,
      value,
      color: color ?? colorOfLabel(index),
      opacity: 0.6,
    }));
}

/**
 * One layer for each label of a mask or segmentation but the lowest; none for other data. Such a volume has no
 * voxels within its boundaries, and so no arches to find.
 */
export function labelLayers({ levels }: JointHistogram): Layer[] {
  const labels = [...levels].map(([at, count]) => ({ at, count })).sort((a, b) => a.at - b.at);
  const all = labels.reduce((sum, { count }) => sum + count, 0);
  if (labels.length > MOST_LEVELS || Math.max(...levels.values()) < leastBulk * all) return [];

  /** A step halfway from this label to the next, where the interpolated surface between them lies. */
  const stepAfter = (i: number, ...opacities: [number, number]): OpacityPoint[] =>
    [0.45, 0.55].map((share, end) => [
      roundedTo(
        MathUtils.lerp(labels[i].at, labels[i + 1].at, share),
        (labels[i + 1].at - labels[i].at) / 100,
      ),
      opacities[end],
    ]);
  return labels.slice(1).map(({ at, count }, below) => {
    const isHighest = below === labels.length - 2;
    return {
      type: 'curves',
      name: `Label ${Number(at.toPrecision(7))}`,
      color: colorOfLabel(below),
      opacity: isHighest ? 1 : roundedTo(Math.min(depth / Math.cbrt(count), 0.5), 0.001),
      opacityPoints: [...stepAfter(below, 0, 1), ...(isHighest ? [] : stepAfter(below + 1, 1, 0))],
    };
  });
}
