import { byNaturalOrder } from '../data-files';
import type { Slice } from './dicom-slices';
import { byNumber, heightsOf, isEven, levelsOf, normalOf, samePlaceFor } from './slice-order';

/** Slices that were made in one go, and what sets them apart from the rest of their series. */
export interface Pass {
  readonly slices: readonly Slice[];
  readonly labels: readonly string[];
}

/** As a share of the spacing. */
const sameSpacing = 1e-3;

/** Splits slices of one size and orientation wherever they are not one volume. */
export function passesIn(slices: readonly Slice[]): Pass[] {
  let passes = [{ slices, labels: [] }].flatMap(byPixelSpacing).flatMap(byContent);
  for (const trait of slices[0].passes.keys()) passes = passes.flatMap((pass) => byOverlap(pass, trait));
  return passes;
}

export function haveSameSpacing(
  { pixelSpacing: a = [0, 0] }: Slice,
  { pixelSpacing: b = [0, 0] }: Slice,
): boolean {
  return a.every((length, axis) => Math.abs(length - b[axis]) <= sameSpacing * Math.abs(length));
}

/** Each slice joins the first group whose first slice it matches. */
export function groupAlike(slices: readonly Slice[], match: (a: Slice, b: Slice) => boolean): Slice[][] {
  const groups: Slice[][] = [];
  for (const slice of slices) {
    const group = groups.find(([first]) => match(first, slice));
    if (group) group.push(slice);
    else groups.push([slice]);
  }
  return groups;
}

/** In the natural order of the keys. */
export function groupByKey(slices: readonly Slice[], keyOf: (slice: Slice) => string): [string, Slice[]][] {
  const groups = new Map<string, Slice[]>();
  for (const slice of slices) {
    const group = groups.get(keyOf(slice)) ?? [];
    groups.set(keyOf(slice), group);
    group.push(slice);
  }
  return [...groups].sort(([a], [b]) => byNaturalOrder(a, b));
}

function splitInto(pass: Pass, parts: readonly (readonly [label: string, slices: Slice[]])[]): Pass[] {
  if (parts.length === 1) return [pass];
  return parts.map(([label, slices]) => ({ slices, labels: [...pass.labels, label].filter(Boolean) }));
}

function byPixelSpacing(pass: Pass): Pass[] {
  const labelOf = ({ pixelSpacing }: Slice): string =>
    pixelSpacing
      ? `pixels of ${pixelSpacing.map((length) => Number(length.toPrecision(4))).join(' × ')} mm`
      : '';
  return splitInto(
    pass,
    groupAlike(pass.slices, haveSameSpacing).map((group) => [labelOf(group[0]), group]),
  );
}

function byContent(pass: Pass): Pass[] {
  return splitInto(
    pass,
    groupByKey(pass.slices, (slice) => slice.content),
  );
}

/** Groups that differ in a trait stay together where one takes up after the other, and part where they overlap. */
function byOverlap(pass: Pass, trait: number): Pass[] {
  const groups = groupByKey(pass.slices, (slice) => slice.passes[trait]);
  if (groups.length === 1 || pass.slices.some((slice) => !slice.position)) return [pass];
  const normal = normalOf(pass.slices[0]);
  const samePlace = samePlaceFor(pass.slices[0]);
  const spans = groups.map(([label, slices]) => {
    const heights = heightsOf(slices, normal).sort((a, b) => a - b);
    return { label, slices, heights, low: heights[0], high: heights[heights.length - 1] };
  });
  if (spans.every(({ low, high }) => high - low < samePlace)) return [pass];

  const chains: (typeof spans)[] = [];
  for (const span of spans) {
    const isClearOf = (other: typeof span): boolean =>
      span.low - other.high >= samePlace || other.low - span.high >= samePlace;
    const chain = chains.find((chain) => chain.every(isClearOf));
    if (chain) chain.push(span);
    else chains.push([span]);
  }
  const fillGaps = spans.some(({ heights, slices }) => slices.length === 1 || !isEven(heights, slices));
  if (chains.length === 1 || isOneInterleavedStack(pass.slices, fillGaps)) return [pass];
  return splitInto(
    pass,
    chains.map((chain) => [chain[0].label, chain.flatMap((span) => span.slices)]),
  );
}

/**
 * MR scanners may take the odd and the even slices of one stack in two acquisitions. Together those are even
 * and as far apart as the header says, whereas two passes over one body lie nearer than that.
 */
function isOneInterleavedStack(slices: readonly Slice[], groupsFillGaps: boolean): boolean {
  const levels = levelsOf(slices);
  if (levels.length < slices.length) return false;
  const ordered = levels.flat();
  const heights = heightsOf(ordered);
  if (!isEven(heights, ordered)) return false;
  if (groupsFillGaps) return true;
  const step = (heights[heights.length - 1] - heights[0]) / (heights.length - 1);
  const { spacingBetweenSlices, statedStep = Infinity } = slices[0];
  if (spacingBetweenSlices) return Math.abs(Math.abs(spacingBetweenSlices) / step - 1) < 0.05;
  const turns = new Set(ordered.slice(1).map((slice, index) => Math.sign(byNumber(ordered[index], slice))));
  return turns.size === 1 && step > 0.95 * Math.abs(statedStep);
}
