import { MathUtils } from 'three';
import type { JointHistogram } from '../../volume/histogram';
import type { Range } from '../layer-kind';
import { type Hill, findHills } from './hills';

/** Where two materials meet: the top of an arch in the joint histogram. In data units. */
export interface Boundary {
  readonly value: number;
  readonly gradient: number;
  /** The gradients over which it is found. */
  readonly gradients: Range;
  /** How far its value moves for each unit of gradient. Thin structures lean, as they never reach their full value. */
  readonly lean: number;
  /** Proportional to its surface area. */
  readonly area: number;
}

const columns = 64;
const rows = 48;
/** Lower gradients, as a share of the axis, are taken for the noise within a material. */
const noiseShare = 0.1;
/** How far from a boundary's centre a bin may be and still count, as |second derivative| × voxel ÷ gradient. */
const centreWidth = 0.12;
/** A hill is its own boundary if the pass to a higher one is below this share of its height. */
const passShare = 0.6;
/** A boundary with less than this share of the largest one's area is ignored. */
const faintShare = 0.025;
const mostBoundaries = 5;

/** The main boundaries, by rising value. `voxel` is the volume's spacing. */
export function findBoundaries(histogram: JointHistogram, voxel: number): Boundary[] {
  const strength = boundaryStrength(histogram, voxel);
  const hills = findHills(strength, columns, passShare).filter(({ top }) => rowShare(top) > noiseShare);
  const found = hills.map((hill) => describe(hill, strength, histogram));
  const largest = Math.max(...found.map(({ area }) => area));
  return found
    .filter(({ area }) => area > faintShare * largest)
    .slice(0, mostBoundaries)
    .sort((a, b) => a.value - b.value);
}

const rowShare = (bin: number): number => (Math.floor(bin / columns) + 0.5) / rows;
const columnShare = (bin: number): number => ((bin % columns) + 0.5) / columns;

/**
 * Voxels times gradient is surface area (the co-area formula), and a second factor of gradient prefers
 * sharp surfaces. Only bins count where the mean second derivative falls through zero with rising value.
 */
function boundaryStrength(histogram: JointHistogram, voxel: number): Float64Array {
  const [counts, second] = [histogram.counts, histogram.second].map((bins) =>
    blurred(coarse(bins, histogram)),
  );
  const offCentre = second.map(
    (sum, bin) => (sum * voxel) / (counts[bin] * rowShare(bin) * histogram.gradient) || 0,
  );
  const strength = counts.map((count, bin) => {
    const column = bin % columns;
    if (column === 0 || column === columns - 1 || offCentre[bin - 1] <= offCentre[bin + 1]) return 0;
    const centred = Math.exp(-((offCentre[bin] / centreWidth) ** 2));
    return rowShare(bin) < noiseShare * 0.75 ? 0 : count * rowShare(bin) ** 2 * centred;
  });
  return blurred(strength);
}

/** Each fine column is shared between the two nearest coarse ones, so that no beat pattern arises. */
function coarse(bins: Float32Array, histogram: JointHistogram): Float64Array {
  const result = new Float64Array(columns * rows);
  bins.forEach((amount, bin) => {
    const x = MathUtils.clamp(
      (((bin % histogram.columns) + 0.5) / histogram.columns) * columns - 0.5,
      0,
      columns - 1.001,
    );
    const row = Math.floor((Math.floor(bin / histogram.columns) / histogram.rows) * rows);
    result[row * columns + Math.floor(x)] += amount * (1 - (x % 1));
    result[row * columns + Math.floor(x) + 1] += amount * (x % 1);
  });
  return result;
}

const kernel = [1, 4, 6, 4, 1].map((weight) => weight / 16);

function blurred(grid: Float64Array): Float64Array {
  const along = (source: Float64Array, stride: number, length: number): Float64Array =>
    source.map((_, bin) => {
      const at = Math.floor(bin / stride) % length;
      const tap = (k: number): number =>
        source[bin + stride * (MathUtils.clamp(at + k - 2, 0, length - 1) - at)];
      return kernel.reduce((sum, weight, k) => sum + weight * tap(k), 0);
    });
  return along(along(grid, 1, columns), columns, rows);
}

function describe({ top, bins }: Hill, strength: Float64Array, histogram: JointHistogram): Boundary {
  const core = bins.filter((bin) => strength[bin] > 0.25 * strength[top]);
  const total = core.reduce((sum, bin) => sum + strength[bin], 0);
  const mean = (of: (bin: number) => number): number =>
    core.reduce((sum, bin) => sum + of(bin) * strength[bin], 0) / total;
  const valueOf = (bin: number): number => MathUtils.lerp(...histogram.value, columnShare(bin));
  const gradientOf = (bin: number): number => rowShare(bin) * histogram.gradient;
  const value = mean(valueOf);
  const gradient = mean(gradientOf);
  const variance = mean((bin) => (gradientOf(bin) - gradient) ** 2);
  const covariance = mean((bin) => (gradientOf(bin) - gradient) * (valueOf(bin) - value));
  return {
    value,
    gradient,
    gradients: [Math.min(...core.map(gradientOf)), Math.max(...core.map(gradientOf))],
    // A compact hill says little about a direction, so its lean is damped toward upright.
    lean: covariance / (variance + (0.15 * gradient) ** 2),
    area: bins.reduce((sum, bin) => sum + strength[bin] / rowShare(bin), 0),
  };
}
