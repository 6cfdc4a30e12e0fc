import {
  cross,
  matrixOf,
  type Placement,
  scaled,
  spacingOf,
  stepsAlong,
  type Triple,
  tripleOf,
  unit,
  unitAxes,
} from '../placement';
import type { Slice } from './dicom-slices';

/** Slices that can make one volume. A series with a scout view or several sizes gives several stacks. */
export interface Stack {
  readonly id: string;
  readonly slices: readonly Slice[];
}

export interface OrderedStack {
  /** Each frame's slices, ascending along their normal. */
  readonly frames: readonly (readonly Slice[])[];
  readonly placement: Placement;
  readonly notices: readonly string[];
}

const sameDirection = 1e-3;
/** In millimetres. */
const samePlace = 1e-3;
/** As a share of the usual step. Positions are often rounded to a tenth of a millimetre. */
const evenEnough = 0.2;

/** Largest first. Of two copies of one image, the earlier is kept. */
export function stacksOf(slices: readonly Slice[]): Stack[] {
  const bySeries = new Map<string, Slice[][]>();
  for (const slice of withoutCopies(slices)) {
    const stacks = bySeries.get(slice.image.seriesUid) ?? [];
    bySeries.set(slice.image.seriesUid, stacks);
    const stack = stacks.find(([first]) => stackTogether(first, slice));
    if (stack) stack.push(slice);
    else stacks.push([slice]);
  }
  return [...bySeries]
    .flatMap(([uid, stacks]) =>
      stacks
        .map((stack) => stack.sort(byAcquisition))
        .sort((a, b) => b.length - a.length || byAcquisition(a[0], b[0]))
        .map((stack, index) => ({ id: index === 0 ? uid : `${uid}/${index + 1}`, slices: stack })),
    )
    .sort((a, b) => b.slices.length - a.slices.length);
}

function withoutCopies(slices: readonly Slice[]): Slice[] {
  const owners = new Map<string, string>();
  return slices.filter(({ image: { path, seriesUid, instanceUid, instanceNumber }, position }) => {
    const key = [seriesUid, instanceUid || path, instanceNumber, position].join(' ');
    if (!owners.has(key)) owners.set(key, path);
    return owners.get(key) === path;
  });
}

function stackTogether(a: Slice, b: Slice): boolean {
  const [first, second] = [a, b].map((slice) => slice.directions?.flat() ?? [0, 0, 0, 0, 0, 0]);
  return (
    (['columns', 'rows', 'samples'] as const).every((key) => a.image[key] === b.image[key]) &&
    first.every((cosine, index) => Math.abs(cosine - second[index]) < sameDirection)
  );
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

function byAcquisition(a: Slice, b: Slice): number {
  return (
    a.image.instanceNumber - b.image.instanceNumber ||
    byName(a.image.path, b.image.path) ||
    a.offset - b.offset
  );
}

export function ordered({ slices }: Stack): OrderedStack {
  const directions = slices[0].directions ?? [unitAxes[0], unitAxes[1]];
  const normal = unit(cross(directions[0], directions[1]));
  const heightOf = ({ position = [0, 0, 0] }: Slice): number =>
    position[0] * normal[0] + position[1] * normal[1] + position[2] * normal[2];
  const levels = levelsOf(slices, heightOf);
  if (levels.length === 1 || slices.some((slice) => !slice.position)) {
    const notices =
      slices.length > 1
        ? ['The slices give no distinct positions, so they are stacked by their numbers.']
        : [];
    const step = Math.abs(slices[0].statedStep ?? 0);
    return { frames: [slices], placement: placementOf(slices[0], step, scaled(normal, step || 1)), notices };
  }

  const frameCount = levels.reduce((least, level) => Math.min(least, level.length), Infinity);
  const frames = Array.from({ length: frameCount }, (_, frame) => levels.map((level) => level[frame]));
  const [first, last] = [levels[0][0], levels[levels.length - 1][0]];
  const span = [0, 1, 2].map((axis) => tripleOf(last.position, 0)[axis] - tripleOf(first.position, 0)[axis]);
  const step = (heightOf(last) - heightOf(first)) / (levels.length - 1);
  const spare = slices.length - frameCount * levels.length;
  return {
    frames,
    // The step between positions, not the normal, so that a tilted gantry shears the volume as it should.
    placement: placementOf(
      first,
      step,
      tripleOf(
        span.map((length) => length / (levels.length - 1)),
        0,
      ),
    ),
    notices: [
      ...unevenNotice(frames[0].map(heightOf), step),
      ...(spare > 0 ? [`${spare} of ${slices.length} slices repeat a position and are left out.`] : []),
    ],
  };
}

/** The slices at each height, lowest first. Several at one height are time points or echoes. */
function levelsOf(slices: readonly Slice[], heightOf: (slice: Slice) => number): Slice[][] {
  const levels: Slice[][] = [];
  for (const slice of [...slices].sort((a, b) => heightOf(a) - heightOf(b))) {
    const level = levels.at(-1);
    if (level && heightOf(slice) - heightOf(level[0]) < samePlace) level.push(slice);
    else levels.push([slice]);
  }
  return levels.map((level) => level.sort(byAcquisition));
}

function placementOf({ position, directions, pixelSpacing }: Slice, step: number, toNext: Triple): Placement {
  const spacing = spacingOf([...(pixelSpacing ?? [0, 0]), step]);
  if (!position && !directions) return { spacing, indexToWorld: null, space: null };
  const inPlane = stepsAlong(directions ?? unitAxes.slice(0, 2), pixelSpacing);
  return { spacing, indexToWorld: matrixOf([...inPlane, toNext], position ?? [0, 0, 0]), space: 'LPS' };
}

function unevenNotice(heights: readonly number[], step: number): string[] {
  const gaps = heights
    .slice(1)
    .map((height, index) => height - heights[index])
    .sort((a, b) => a - b);
  const [least, most] = [gaps[0], gaps[gaps.length - 1]];
  if (most - least <= evenEnough * step) return [];
  const [from, to, shown] = [least, most, step].map((length) => Number(length.toPrecision(4)));
  return [
    `The slices are ${from} to ${to} mm apart, so some may be missing. They are shown evenly, ${shown} mm apart.`,
  ];
}
