import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import { type Axis, checkFrame, chooseFrame } from '../frames';
import { checkVoxelLimit } from '../scalar-types';
import { flatNotice } from '../stored-array';
import type { OpenedVolume, ReadOptions, SeriesSummary } from '../volume-format';
import { isSegmentation } from './dicom-image';
import { type Frame, isBinarySegmentation, type Stack, stackWithFormerFrame } from './dicom-stacks';
import { readSegments, readSlices } from './dicom-voxels';
import { gridOf, type SliceGrid } from './slice-grid';
import { levelsOf } from './slice-order';

/** Opens the chosen stack, or else the fullest that can be read. `files` and `notices` are added to its own. */
export function openStack(
  folder: Folder,
  stacks: readonly Stack[],
  options: ReadOptions,
  { files, notices }: Record<'files' | 'notices', readonly string[]>,
): OpenedVolume {
  const summaries = stacks.map(summaryOf);
  const { stack, frame } = chooseStack(stacks, summaries, options);
  const chosen = summaries[stacks.indexOf(stack)];
  if (chosen.problem !== undefined) throw new InputError(chosen.problem);
  const passedOver = options.series === undefined && summaries[0].problem !== undefined;
  const opened = (isBinarySegmentation(stack) ? openSegmentation : openFrames)(folder, stack, {
    ...options,
    frame,
  });
  const slices = stack.frames.flatMap((each) => each.slices);
  return {
    ...opened,
    outline: {
      ...opened.outline,
      files: [...new Set([...files, ...slices.map(({ image }) => image.body.path)])],
      series: [chosen, ...summaries.filter((summary) => summary !== chosen)],
      notices: [
        ...new Set([
          ...(passedOver
            ? [`The fullest series, ${summaries[0].description}, is passed over. ${summaries[0].problem}`]
            : []),
          ...stack.notices,
          ...opened.outline.notices,
          ...slices.flatMap((slice) => slice.notice ?? []),
          ...missingPartsNotice(stack),
          ...notices,
        ]),
      ],
    },
  };
}

function summaryOf(stack: Stack): SeriesSummary {
  const { id, description, frames } = stack;
  const problem = frames.flatMap((frame) => frame.slices).find(({ image }) => image.problem !== undefined)
    ?.image.problem;
  const { dims } = isBinarySegmentation(stack)
    ? segmentationGrid(stack).grid
    : gridOf(frames[0], isSegmentation(frames[0].slices[0].image));
  return { id, description, dims, problem };
}

function chooseStack(
  stacks: readonly Stack[],
  summaries: readonly SeriesSummary[],
  { series, frame, channel }: ReadOptions,
): { stack: Stack; frame?: number } {
  const usual = summaries.find(({ problem }) => problem === undefined) ?? summaries[0];
  const stack = stacks.find(({ id }) => id === (series ?? usual.id));
  if (!stack) {
    const there = summaries.slice(0, 20).map((summary) => `${summary.id} (${summary.description})`);
    throw new InputError(`There is no series ${series ?? ''} here, only ${there.join(', ')}.`);
  }
  const isBeyond = frame !== undefined && channel === undefined && frame >= stack.frames.length;
  const isGrey = channelsOf(stack.frames[0]) === 1;
  return (isBeyond && isGrey ? stackWithFormerFrame(stacks, stack, frame) : undefined) ?? { stack, frame };
}

function channelsOf({ slices: [{ image }] }: Frame): number {
  return image.lookup?.channels ?? image.samples;
}

function openFrames(folder: Folder, { frames }: Stack, options: ReadOptions): OpenedVolume {
  const { image } = frames[0].slices[0];
  const channelAxis: Axis = { size: channelsOf(frames[0]), role: 'component' };
  const timeAxis: Axis = { size: frames.length, role: 'frame' };
  // Scenes from before palettes were applied count only the time points of such an image.
  const axes = image.lookup ? [timeAxis, channelAxis] : [channelAxis, timeAxis];
  const chosen = chooseFrame(
    { axes, componentKind: image.lookup ? 'colour from a palette' : 'colour' },
    options,
  );
  const { slices } = frames[chosen.timePoint];
  if (slices.some((slice) => (slice.image.lookup?.channels ?? slice.image.samples) !== channelAxis.size)) {
    throw new InputError('Some slices of this series have a palette and some have none.');
  }
  const grid = gridOf(frames[chosen.timePoint], isSegmentation(image));
  const { dims, placement } = grid;
  checkVoxelLimit(dims, image.type);
  const notices = [...grid.notices, ...flatNotice(dims), ...chosen.notices];
  if (image.photometric === 'MONOCHROME1') {
    notices.push(
      'The images are MONOCHROME1: their lowest values are meant to look white. The values are kept as they are.',
    );
  }
  const frameLabels = frames.some(({ label }) => label !== frames[0].label)
    ? frames.map(({ label }) => label)
    : undefined;
  // A label map holds the numbers of its segments. A fractional segmentation holds shares of one segment.
  const labels = slices[0].segment === undefined && isSegmentation(image) ? { labels: image.labels } : {};
  return {
    outline: { format: 'DICOM', files: [], dims, ...chosen.outline, frameLabels, series: [], notices },
    async read(onProgress) {
      const { decodeFrame } = options;
      const values = await readSlices(slices, grid, {
        folder,
        channel: chosen.channel,
        decodeFrame,
        onProgress,
      });
      // MR scanners choose a window for each slice, and that of the middle one suits the body best.
      const { greyWindow } = slices[slices.length >> 1];
      return {
        dims,
        ...values,
        metresPerUnit: null,
        ...placement,
        ...labels,
        ...(greyWindow && { greyWindow }),
      };
    },
  };
}

/** One grid for all segments, and each slice's place on it. */
function segmentationGrid({ frames }: Stack): {
  grid: SliceGrid;
  placeOf: Parameters<typeof readSegments>[2];
} {
  const isPlaced = frames.every((frame) => frame.isPlaced);
  const levels = isPlaced
    ? levelsOf(frames.flatMap((frame) => frame.slices))
    : frames
        .reduce((longest, frame) => (frame.slices.length > longest.slices.length ? frame : longest))
        .slices.map((_, index) => frames.flatMap((frame) => frame.slices.at(index) ?? []));
  const grid = gridOf({ slices: levels.map(([first]) => first), isPlaced }, true);
  const indices = new Map(levels.flatMap((level, index) => level.map((slice) => [slice, index] as const)));
  return {
    grid,
    placeOf(slice) {
      const index = indices.get(slice) ?? 0;
      return { level: Math.round(grid.places?.[index] ?? index), shift: grid.shifts?.[index] };
    },
  };
}

/** All segments in one label map, or the chosen one alone. */
function openSegmentation(folder: Folder, stack: Stack, { frame, decodeFrame }: ReadOptions): OpenedVolume {
  const { frames } = stack;
  checkFrame(frame ?? 0, frames.length, 'segment');
  const { grid, placeOf } = segmentationGrid(stack);
  const { dims, placement } = grid;
  checkVoxelLimit(dims, 'uint8');
  const labels = frames.map(
    ({ slices: [{ image, segment = 1 }] }) =>
      image.labels.find(({ value }) => value === segment) ?? { value: segment, name: `Segment ${segment}` },
  );
  const isShown = (_: unknown, index: number): boolean => frame === undefined || index === frame;
  const merged = `The ${frames.length} segments are shown together. Where they overlap, the later one is seen.`;
  return {
    outline: {
      format: 'DICOM',
      files: [],
      dims,
      frames: frames.length,
      frameName: 'segment',
      frameLabels: labels.map(({ name }) => name),
      mergesFrames: true,
      channels: 1,
      channelNames: [],
      series: [],
      notices: [...grid.notices, ...flatNotice(dims), ...(frames.filter(isShown).length > 1 ? [merged] : [])],
    },
    async read(onProgress) {
      const slices = frames.filter(isShown).flatMap((each) => each.slices);
      const values = await readSegments(slices, dims, placeOf, {
        folder,
        channel: 0,
        decodeFrame,
        onProgress,
      });
      return { dims, ...values, metresPerUnit: null, ...placement, labels: labels.filter(isShown) };
    },
  };
}

function missingPartsNotice({ set }: Stack): string[] {
  const { concatenationUid, concatenationParts = 0 } = set[0].image;
  const found = new Set(
    set.map(({ image }) => image).filter((image) => image.concatenationUid === concatenationUid),
  ).size;
  return found < concatenationParts
    ? [`The image is spread over ${concatenationParts} files, of which only ${found} are here.`]
    : [];
}
