import { groupAlike, groupByKey, haveSameSpacing, type Pass, passesIn } from './dicom-passes';
import type { Slice } from './dicom-slices';
import { byNumber, heightsOf, levelsOf, samePlaceFor } from './slice-order';

/** The slices of one volume, ascending along their normal. */
export interface Frame {
  readonly slices: readonly Slice[];
  /** What sets it apart from the rest of its series, such as "echo 2"; may be empty. */
  readonly label: string;
  /** False if the slices give no distinct positions, and are in the order of their numbers. */
  readonly isPlaced: boolean;
}

/** Volumes in the same place: time points, echoes or repeated passes. It is what the user chooses as a series. */
export interface Stack {
  /**
   * Scenes store this. It is the series' UID, then `/2`, `/3`… for its smaller sets of another size or
   * orientation, then `:2`, `:3`… for the smaller passes within a set.
   */
  readonly id: string;
  readonly description: string;
  readonly frames: readonly Frame[];
  /** All slices of the same size and orientation in the series. */
  readonly set: readonly Slice[];
  readonly notices: readonly string[];
}

const sameDirection = 1e-3;

/** Fullest first. Of two copies of one image, the earlier is kept. */
export function stacksOf(slices: readonly Slice[]): Stack[] {
  const unique = withoutCopies(slices);
  const bySeries = new Map(groupByKey(unique, ({ image }) => image.seriesUid));
  return [...new Set(unique.map(({ image }) => image.seriesUid))]
    .flatMap((uid) =>
      groupAlike(bySeries.get(uid) ?? [], haveSameShape)
        .map((set) => set.sort(byNumber))
        .sort((a, b) => b.length - a.length || byNumber(a[0], b[0]))
        .flatMap((set, index) => stacksIn(set, index === 0 ? uid : `${uid}/${index + 1}`)),
    )
    .sort((a, b) => sliceCount(b) - sliceCount(a));
}

/** Whether its frames are the segments of a segmentation that has one bit for each pixel. */
export function isBinarySegmentation({ frames }: Pick<Stack, 'frames'>): boolean {
  const [{ image, segment }] = frames[0].slices;
  return image.bitsAllocated === 1 && segment !== undefined;
}

/**
 * Scenes from the first release counted frames through all slices that repeat a position, whatever their pass.
 * This finds such a frame where it now lies in a stack of its own.
 */
export function stackWithFormerFrame(
  stacks: readonly Stack[],
  { set }: Stack,
  frame: number,
): { stack: Stack; frame: number } | undefined {
  const levels = levelsOf(set);
  if (levels.some((level) => level.length <= frame)) return undefined;
  return stacks
    .map((stack) => ({
      stack,
      frame: stack.frames.findIndex(({ slices }) => slices.includes(levels[0][frame])),
    }))
    .find((found) => found.frame >= 0);
}

function sliceCount({ frames }: Pick<Stack, 'frames'>): number {
  return frames.reduce((count, frame) => count + frame.slices.length, 0);
}

function withoutCopies(slices: readonly Slice[]): Slice[] {
  const owners = new Map<string, string>();
  return slices.filter(({ image: { body, seriesUid, instanceUid, instanceNumber }, position }) => {
    const key = [seriesUid, instanceUid || body.path, instanceNumber, position].join(' ');
    if (!owners.has(key)) owners.set(key, body.path);
    return owners.get(key) === body.path;
  });
}

function haveSameShape(a: Slice, b: Slice): boolean {
  const [first, second] = [a, b].map((slice) => slice.directions?.flat() ?? [0, 0, 0, 0, 0, 0]);
  return (
    a.columns === b.columns &&
    a.rows === b.rows &&
    a.image.samples === b.image.samples &&
    first.every((cosine, index) => Math.abs(cosine - second[index]) < sameDirection)
  );
}

function stacksIn(set: readonly Slice[], id: string): Stack[] {
  const stacks: { frames: Frame[]; notices: string[] }[] = [];
  for (const { frames, notices } of passesIn(set).map(framesIn)) {
    // The segments of one segmentation leave out the slices that they do not touch.
    const stack = stacks.find((other) =>
      isBinarySegmentation(other)
        ? isBinarySegmentation({ frames }) && haveSameSpacing(other.frames[0].slices[0], frames[0].slices[0])
        : lieTogether(other.frames[0], frames[0]),
    );
    for (const frame of frames) stack?.frames.push(frame);
    stack?.notices.push(...notices);
    if (!stack) stacks.push({ frames, notices });
  }
  return stacks
    .sort((a, b) => sliceCount(b) - sliceCount(a))
    .map(({ frames, notices }, index) => ({
      id: index === 0 ? id : `${id}:${index + 1}`,
      description: [set[0].image.description, stacks.length > 1 && frames[0].label]
        .filter(Boolean)
        .join(', '),
      frames: isBinarySegmentation({ frames }) ? frames : inScannersOrder(frames),
      set,
      notices,
    }));
}

/** Slices of one pass that repeat a position are its time points. */
function framesIn({ slices, labels }: Pass): { frames: Frame[]; notices: string[] } {
  const label = labels.join(', ');
  const levels = levelsOf(slices);
  if (slices.some((slice) => !slice.position) || (levels.length === 1 && slices.length > 1)) {
    const notice = 'The slices give no distinct positions, so they are stacked by their numbers.';
    return {
      frames: [{ slices: [...slices].sort(byNumber), label, isPlaced: false }],
      notices: slices.length > 1 ? [notice] : [],
    };
  }
  const count = levels.reduce((least, level) => Math.min(least, level.length), Infinity);
  const spare = slices.length - count * levels.length;
  return {
    frames: Array.from({ length: count }, (_, index) => ({
      slices: levels.map((level) => level[index]),
      label,
      isPlaced: true,
    })),
    notices: spare > 0 ? [`${spare} of ${slices.length} slices repeat a position and are left out.`] : [],
  };
}

function lieTogether(a: Frame, b: Frame): boolean {
  if (a.slices.length !== b.slices.length || a.isPlaced !== b.isPlaced) return false;
  if (!haveSameSpacing(a.slices[0], b.slices[0])) return false;
  const heights = heightsOf([...a.slices, ...b.slices]);
  const samePlace = samePlaceFor(a.slices[0]);
  return a.slices.every(
    (_, index) => Math.abs(heights[index] - heights[a.slices.length + index]) < samePlace,
  );
}

/** The order of the slices' numbers, if it is the same at every height; else that of echoes and passes. */
function inScannersOrder(frames: readonly Frame[]): readonly Frame[] {
  const sorted = [...frames].sort((a, b) => byNumber(a.slices[0], b.slices[0]));
  const isConsistent = sorted
    .slice(1)
    .every(({ slices }, index) =>
      slices.every((slice, level) => byNumber(sorted[index].slices[level], slice) <= 0),
    );
  return isConsistent ? sorted : frames;
}
