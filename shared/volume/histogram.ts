import { FieldWindow } from './field-window';
import { measureRanges, type Interval, type VolumeRanges } from './ranges';
import type { Volume } from './volume';

/** Voxels counted by value (across) and gradient magnitude (up). Those beyond the axes are left out. */
export interface JointHistogram {
  readonly columns: number;
  readonly rows: number;
  /** The left edge of the first column and the right edge of the last, in data units. */
  readonly value: Interval;
  /** The top edge of the last row. */
  readonly gradient: number;
  /** The bottom edge of the first row, where the rows count a second channel. Gradients start at zero. */
  readonly floor?: number;
  /** Row by row. */
  readonly counts: Float32Array;
  /** The sum of the second derivative over each bin's voxels. */
  readonly second: Float32Array;
  /** How many voxels have each exact value. Counting stops once there are more than `MOST_LEVELS` values. */
  readonly levels: Map<number, number>;
}

export const MOST_LEVELS = 32;

const MAX_COLUMNS = 512;
const ROWS = 256;

export function emptyHistogram(volume: Volume, ranges: VolumeRanges): JointHistogram {
  const { columns, value } = valueAxis(volume, ranges.value);
  const counts = new Float32Array(columns * ROWS);
  const second = new Float32Array(columns * ROWS);
  return { columns, rows: ROWS, value, gradient: ranges.gradient, counts, second, levels: new Map() };
}

/** Counts the slices from `first` up to `end`; by default, all. */
export function jointHistogram(
  volume: Volume,
  ranges: VolumeRanges = measureRanges(volume),
  [first, end]: Interval = [0, volume.dims[2]],
): JointHistogram {
  const histogram = emptyHistogram(volume, ranges);
  const { columns, rows } = histogram;
  const [low, high] = histogram.value;
  // Single precision stops counting at 2²⁴, which the background of a large scan passes.
  const counts = new Uint32Array(columns * rows);
  const field = new FieldWindow(volume, [volume.dims[0], volume.dims[1], 1]);
  const { value, gradient, second } = field;
  for (let k = first; k < end; k++) {
    field.moveTo([0, 0, k]);
    countLevels(histogram.levels, value);
    for (let at = 0; at < value.length; at++) {
      if (!(value[at] >= low && value[at] <= high && gradient[at] <= histogram.gradient)) continue;
      const column = Math.min(Math.floor(((value[at] - low) / (high - low)) * columns), columns - 1);
      const row = Math.min(Math.floor((gradient[at] / histogram.gradient) * rows), rows - 1);
      counts[row * columns + column]++;
      histogram.second[row * columns + column] += second[at];
    }
  }
  histogram.counts.set(counts);
  return histogram;
}

function countLevels(levels: Map<number, number>, values: Float64Array): void {
  for (let start = 0, end = 1; start < values.length && levels.size <= MOST_LEVELS; start = end++) {
    const value = values[start];
    while (values[end] === value) end++;
    if (Number.isFinite(value)) levels.set(value, (levels.get(value) ?? 0) + end - start);
  }
}

/** Adds a part of the same volume, counted elsewhere, `weight` times. */
export function addHistogram(total: JointHistogram, part: JointHistogram, weight: number): void {
  for (const [value, count] of part.levels)
    total.levels.set(value, (total.levels.get(value) ?? 0) + count * weight);
  for (let bin = 0; bin < total.counts.length; bin++) {
    total.counts[bin] += part.counts[bin] * weight;
    total.second[bin] += part.second[bin] * weight;
  }
}

/** What the rows span. */
export const gradientAxisOf = ({ floor = 0, gradient }: JointHistogram): Interval => [floor, gradient];

/** The middle of a row. */
export function gradientAtRow({ floor = 0, gradient, rows }: JointHistogram, row: number): number {
  return floor + ((gradient - floor) * (row + 0.5)) / rows;
}

/** The ordinary histogram of values: for each column, the voxels of all its rows. */
export function countsByValue({ columns, counts }: JointHistogram): Float64Array {
  const sums = new Float64Array(columns);
  for (let bin = 0; bin < counts.length; bin++) sums[bin % columns] += counts[bin];
  return sums;
}

/** Whole-number data gets the same number of possible values in each column, or the picture is striped. */
function valueAxis(volume: Volume, [low, high]: Interval): { columns: number; value: Interval } {
  const { voxels, slope, intercept } = volume;
  // A CT scan with padding is held in floats, for the sake of NaN, and its values are whole all the same.
  const looksWhole =
    high - low > MAX_COLUMNS * Math.abs(slope) &&
    [low, high].every((end) => Number.isInteger((end - intercept) / slope));
  if (((voxels instanceof Float32Array || voxels instanceof Float64Array) && !looksWhole) || slope === 0) {
    return { columns: MAX_COLUMNS, value: [low, high] };
  }
  const quantum = Math.abs(slope);
  const levels = Math.round((high - low) / quantum) + 1;
  const perColumn = Math.ceil(levels / MAX_COLUMNS);
  const columns = Math.ceil(levels / perColumn);
  return { columns, value: [low - quantum / 2, low + (columns * perColumn - 0.5) * quantum] };
}
