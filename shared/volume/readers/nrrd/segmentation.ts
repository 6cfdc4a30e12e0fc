import { Color, SRGBColorSpace } from 'three';
import type { Label, Volume, Voxels } from '../../volume';
import { checkFrame } from '../frames';
import { allocateVoxels } from '../scalar-types';
import { openArray, type StoredArray } from '../stored-array';
import type { OnProgress, OpenedVolume, ReadOptions } from '../volume-format';

/** Segments that overlap are stored in different layers, where their values may be the same. */
interface Segment extends Label {
  readonly layer: number;
}

/** The segments that 3D Slicer describes in a header's notes, as `Segment0_Name` and so on. */
export function segmentsIn(notes: ReadonlyMap<string, string>): Segment[] {
  const numbers = new Set(
    [...notes.keys()].flatMap((key) => /^Segment(\d{1,5})_/.exec(key)?.[1] ?? []).map(Number),
  );
  return [...numbers]
    .sort((a, b) => a - b)
    .map((number) => {
      const field = (name: string): string | undefined => notes.get(`Segment${number}_${name}`);
      const rgb = field('Color')?.split(/\s+/).map(Number) ?? [];
      const hasColor = rgb.length >= 3 && rgb.every(Number.isFinite);
      return {
        // Before Slicer 4.11, each segment had a layer of its own, with the value 1.
        layer: Number(field('Layer') ?? (field('LabelValue') === undefined ? number : 0)),
        value: Number(field('LabelValue') ?? 1),
        name: field('Name')?.slice(0, 200) || `Segment ${number + 1}`,
        ...(hasColor && {
          color: `#${new Color().setRGB(rgb[0], rgb[1], rgb[2], SRGBColorSpace).getHexString()}`,
        }),
      };
    })
    .filter(({ layer, value }) => Number.isInteger(layer) && Number.isInteger(value));
}

/** With no frame chosen, the layers are read into one label map. */
export function openSegmentation(
  array: StoredArray,
  segments: readonly Segment[],
  { frame }: ReadOptions,
): OpenedVolume {
  const axes = array.axes.map((axis) => (axis.role === 'space' ? axis : { ...axis, role: 'frame' as const }));
  const openLayer = (layer: number): OpenedVolume => openArray({ ...array, axes }, { frame: layer });
  const { outline } = openLayer(0);
  checkFrame(frame ?? 0, outline.frames, 'layer');
  const inLayer = (layer: number): Segment[] => segments.filter((segment) => segment.layer === layer);
  const used = [...new Set(segments.map(({ layer }) => layer))].filter(
    (layer) => layer >= 0 && layer < outline.frames,
  );
  const isMerged = frame === undefined && used.some((layer) => layer > 0);
  const shown = isMerged ? segments.filter(({ layer }) => used.includes(layer)) : inLayer(frame ?? 0);
  const notices = [...outline.notices];
  if (isMerged) {
    notices.push(
      `The ${shown.length} segments (${namesOf(shown)}) lie in ${outline.frames} layers, which are shown together. ` +
        'Where they overlap, the later one is seen.',
    );
  }
  const hasLabels = outline.frames <= segments.length;
  const frameLabels = hasLabels
    ? Array.from({ length: outline.frames }, (_, layer) => namesOf(inLayer(layer)))
    : undefined;
  return {
    outline: { ...outline, frameName: 'layer', frameLabels, mergesFrames: true, notices },
    read: async (onProgress) =>
      isMerged
        ? merged(shown, used, openLayer, onProgress)
        : {
            ...(await openLayer(frame ?? 0).read(onProgress)),
            labels: shown.map(({ layer, ...label }) => label),
          },
  };
}

function namesOf(segments: readonly Segment[]): string {
  return (
    segments
      .slice(0, 5)
      .map(({ name }) => name)
      .join(', ') + (segments.length > 5 ? '…' : '')
  );
}

async function merged(
  segments: readonly Segment[],
  layers: readonly number[],
  openLayer: (layer: number) => OpenedVolume,
  onProgress?: OnProgress,
): Promise<Volume> {
  const labels = withDistinctValues(segments);
  const greatest = labels.reduce((most, { value }) => Math.max(most, value), 0);
  const type = greatest < 2 ** 8 ? 'uint8' : greatest < 2 ** 16 ? 'uint16' : 'uint32';
  const read = (index: number): Promise<Volume> =>
    openLayer(layers[index]).read((done) => onProgress?.((index + done) / layers.length));
  const first = await read(0);
  // It holds the number of the last segment that covers each voxel, from 1, until all layers are read.
  const voxels = allocateVoxels(first.dims, type);
  for (const [index, layer] of layers.entries()) {
    const numbers = new Map(
      segments.flatMap((segment, at) => (segment.layer === layer ? [[segment.value, at + 1] as const] : [])),
    );
    cover(voxels, (index === 0 ? first : await read(index)).voxels, numbers);
  }
  for (let at = 0; at < voxels.length; at++) if (voxels[at] > 0) voxels[at] = labels[voxels[at] - 1].value;
  return { ...first, type, voxels, labels };
}

function cover(voxels: Voxels, layer: Voxels, numbers: ReadonlyMap<number, number>): void {
  for (let at = 0; at < voxels.length; at++) {
    if (layer[at] !== 0) voxels[at] = Math.max(voxels[at], numbers.get(layer[at]) ?? 0);
  }
}

/** A segment keeps its value unless an earlier one has it. */
function withDistinctValues(segments: readonly Segment[]): Label[] {
  const taken = new Set<number>();
  let greatest = segments.reduce((most, { value }) => Math.max(most, value), 0);
  return segments.map(({ layer, ...label }) => {
    const value = label.value < 1 || taken.has(label.value) ? ++greatest : label.value;
    taken.add(value);
    return { ...label, value };
  });
}
