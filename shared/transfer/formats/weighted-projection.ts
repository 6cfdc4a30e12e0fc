import { MathUtils } from 'three';
import { gradientAtRow, type JointHistogram } from '../../volume/histogram';
import { classify, type Rgba } from '../classify';
import { along } from '../handle';
import type { TransferFunction } from '../transfer-function';

/** Between these shares of a value's voxels being shown, the value goes from clear to its mean opacity. */
const leastShown = 0.1;
const fullyShown = 0.3;
/** A voxel less opaque than this does not count as shown. */
const visibleOpacity = 1e-3;

/**
 * For each column of the histogram: its value, then the mean colour and opacity that the function gives the
 * voxels of that value. A value of which only a few voxels are shown is left clear, because one curve could
 * show those only by fogging all the others.
 */
export function weightedProjection(fn: TransferFunction, histogram: JointHistogram): number[][] {
  const samples: number[][] = [];
  for (let column = 0; column < histogram.columns; column++) {
    const value = along([...histogram.value], (column + 0.5) / histogram.columns);
    const mean = meanOfColumn(fn, histogram, column, value);
    if (mean) samples.push([value, ...mean]);
  }
  return samples;
}

/** Undefined if no voxel has this value. */
function meanOfColumn(
  fn: TransferFunction,
  histogram: JointHistogram,
  column: number,
  value: number,
): Rgba | undefined {
  const sum: Rgba = [0, 0, 0, 0];
  let all = 0;
  let shown = 0;
  for (let row = 0; row < histogram.rows; row++) {
    const bin = row * histogram.columns + column;
    const count = histogram.counts[bin];
    if (count === 0) continue;
    const rgba = classify(fn, value, gradientAtRow(histogram, row), histogram.second[bin] / count);
    const weight = count * rgba[3];
    for (let channel = 0; channel < 3; channel++) sum[channel] += weight * rgba[channel];
    sum[3] += weight;
    all += count;
    if (rgba[3] > visibleOpacity) shown += count;
  }
  if (all === 0) return undefined;
  if (sum[3] === 0) return sum;
  const [r, g, b] = sum.map((part) => Math.min(1, part / sum[3]));
  return [r, g, b, (sum[3] / all) * MathUtils.smoothstep(shown / all, leastShown, fullyShown)];
}
