import {
  dot,
  matrixOf,
  moved,
  type Placement,
  scaled,
  spacingOf,
  stepsAlong,
  type Triple,
  unitAxes,
} from '../placement';
import type { Slice } from './dicom-slices';
import type { Frame } from './dicom-stacks';
import { heightsOf, isEven, normalOf } from './slice-order';

/** The even grid of voxels that slices are put on. */
export interface SliceGrid {
  readonly dims: Triple;
  readonly placement: Placement;
  /** Where each slice lies, counted in slices of the grid; undefined if each simply has its own. */
  readonly places?: readonly number[];
  /** By how many columns and rows each slice lies beside the grid; undefined if none does. */
  readonly shifts?: readonly (readonly [number, number])[];
  readonly notices: readonly string[];
}

/** In millimetres. Positions are often rounded to a tenth. */
const roundingError = 0.11;

/** `isSparse` says that slices are left out on purpose, as the empty ones of a segmentation are. */
export function gridOf({ slices, isPlaced }: Omit<Frame, 'label'>, isSparse = false): SliceGrid {
  const [first] = slices;
  const { columns, rows, position: origin = [0, 0, 0] } = first;
  if (!isPlaced || slices.length === 1) {
    const step = Math.abs(first.statedStep ?? 0);
    const placement = placementOf(first, step, scaled(normalOf(first), step || 1));
    return { dims: [columns, rows, slices.length], placement, notices: [] };
  }
  const heights = heightsOf(slices).map((height, _, all) => height - all[0]);
  const span = heights[heights.length - 1];
  const gaps = heights
    .slice(1)
    .map((height, index) => height - heights[index])
    .sort((a, b) => a - b);
  const isRegular = !isSparse && isEven(heights, slices);
  const steps = isRegular ? gaps.length : stepCount(span, gaps, heights, isSparse ? first : undefined);
  const step = span / steps;
  // The step between positions, not the normal, so that a tilted gantry shears the volume as it should.
  const toNext = scaled(moved(slices[slices.length - 1].position ?? origin, origin, -1), 1 / steps);
  const places = heights.map((height) => height / step);
  const shifts = slices.map((slice, index) => shiftOf(slice, moved(origin, toNext, places[index])));
  const shifted = shifts.filter((shift) => shift.some(Boolean)).length;

  const [least, most, shown] = [gaps[0], gaps[gaps.length - 1], step].map((length) =>
    Number(length.toPrecision(4)),
  );
  const notices: string[] = [];
  if (!isRegular && !isSparse) {
    notices.push(
      `The slices are ${least} to ${most} mm apart, so they are uneven or some are missing. ` +
        `They are resampled to ${steps + 1} slices, ${shown} mm apart.`,
    );
  }
  if (shifted > 0)
    notices.push(`${shifted} of the slices lie to one side of the others, and are moved to their places.`);
  return {
    dims: [columns, rows, steps + 1],
    placement: placementOf(first, step, toNext),
    places: isRegular ? undefined : places,
    shifts: shifted > 0 ? shifts : undefined,
    notices,
  };
}

/**
 * The grid is as fine as the closer slices, but one odd gap does not decide it. Where slices are merely
 * missing, the others then keep their values exactly.
 */
function stepCount(
  span: number,
  gaps: readonly number[],
  heights: readonly number[],
  sparse?: Slice,
): number {
  const fits = (step: number): boolean =>
    heights.every((height) => Math.abs(height / step - Math.round(height / step)) < 0.1);
  const stated = Math.abs(sparse?.statedStep ?? 0);
  const usual = gaps[sparse ? 0 : Math.floor(gaps.length / 10)];
  // Rounded positions make the least gap too small, so the mean of the gaps like it is used.
  const alike = gaps.filter((gap) => Math.abs(gap / usual - 1) < 0.25);
  const mean = alike.reduce((sum, gap) => sum + gap, 0) / alike.length;
  const step = [stated, mean].find((candidate) => candidate > 0 && fits(candidate)) ?? usual;
  return Math.max(1, Math.min(Math.round(span / step), Math.max(4 * gaps.length, sparse ? 4096 : 1024)));
}

function shiftOf({ position, directions, pixelSpacing = [1, 1] }: Slice, onGrid: Triple): [number, number] {
  const aside = moved(position ?? onGrid, onGrid, -1);
  const [columns, rows] = (directions ?? unitAxes).slice(0, 2).map((direction, axis) => {
    const distance = dot(aside, direction);
    return Math.abs(distance) > roundingError ? Math.round(distance / (pixelSpacing[axis] || 1)) : 0;
  });
  return [columns, rows];
}

function placementOf({ position, directions, pixelSpacing }: Slice, step: number, toNext: Triple): Placement {
  const spacing = spacingOf([...(pixelSpacing ?? [0, 0]), step]);
  const metresPerUnit = pixelSpacing ? 0.001 : null;
  if (!position && !directions) return { spacing, indexToWorld: null, space: null, metresPerUnit };
  const inPlane = stepsAlong(directions ?? unitAxes.slice(0, 2), pixelSpacing);
  const indexToWorld = matrixOf([...inPlane, toNext], position ?? [0, 0, 0]);
  return { spacing, indexToWorld, space: 'LPS', metresPerUnit };
}
