import { byNaturalOrder } from '../data-files';
import { cross, dot, type Triple, unit, unitAxes } from '../placement';
import type { Slice } from './dicom-slices';

export function normalOf({ directions }: Slice): Triple {
  return directions ? unit(cross(...directions)) : unitAxes[2];
}

/** The distance of each slice along the first one's normal. */
export function heightsOf(slices: readonly Slice[], normal = normalOf(slices[0])): number[] {
  return slices.map(({ position = [0, 0, 0] }) => dot(position, normal));
}

/** In millimetres: slices that are nearer than this to each other are in one place. */
export function samePlaceFor({ pixelSpacing, statedStep }: Slice): number {
  return pixelSpacing
    ? 0.02 * Math.min(...[...pixelSpacing, statedStep ?? Infinity].map(Math.abs)) || 1e-3
    : 1e-3;
}

/** The order in which the scanner made them, as far as the files tell. */
export function byNumber(a: Slice, b: Slice): number {
  const inOneImage = a.image.concatenationUid !== '' && a.image.concatenationUid === b.image.concatenationUid;
  if (inOneImage || a.image === b.image) return a.number - b.number || a.frame - b.frame;
  return (
    a.image.instanceNumber - b.image.instanceNumber || byNaturalOrder(a.image.body.path, b.image.body.path)
  );
}

/** The slices at each height, lowest first. Those at one height are in the order of their numbers. */
export function levelsOf(slices: readonly Slice[]): Slice[][] {
  const heights = heightsOf(slices);
  const samePlace = samePlaceFor(slices[0]);
  const levels: Slice[][] = [];
  let levelHeight = -Infinity;
  for (const index of [...slices.keys()].sort((a, b) => heights[a] - heights[b])) {
    if (levels.length === 0 || heights[index] - levelHeight >= samePlace) {
      levels.push([]);
      levelHeight = heights[index];
    }
    levels[levels.length - 1].push(slices[index]);
  }
  return levels.map((level) => level.sort(byNumber));
}

/**
 * Whether every slice lies where even steps from the first to the last would put it. The accumulated error
 * counts, since steps that differ little can add up to a lot.
 */
export function isEven(heights: readonly number[], slices: readonly Slice[]): boolean {
  const step = (heights[heights.length - 1] - heights[0]) / Math.max(1, heights.length - 1);
  // Some scanners round positions to a tenth of a millimetre.
  const isRounded = slices.every(({ position }) =>
    position?.every((x) => Math.abs(10 * x - Math.round(10 * x)) < 1e-6),
  );
  const tolerance = Math.min(0.2 * step, Math.max(0.02 * step, isRounded ? 0.101 : 0.011));
  return heights.every((height, index) => Math.abs(height - heights[0] - index * step) <= tolerance);
}
