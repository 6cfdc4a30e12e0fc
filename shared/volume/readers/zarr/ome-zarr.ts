import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import { finestThatFits, voxelsIn, wholeRegion } from '../../pyramid';
import { chooseFrame } from '../frames';
import { isUsable, matrixOf, moved, spacingOf, stepsAlong, stretched, unitAxes } from '../placement';
import { chooseSeries } from '../series';
import { flatNotice } from '../stored-array';
import type { OpenedVolume, ReadOptions } from '../volume-format';
import { labelsOf, type Multiscale, readNode, type ZarrNode } from './ome-metadata';
import { openZarrImage, type ZarrImage } from './zarr-image';
import { type ReadFile, storeIn } from './zarr-store';

interface FoundImage {
  readonly id: string;
  readonly node: ZarrNode;
  readonly multiscale?: Multiscale;
}

const mostImages = 64;

/** Opens the finest level that fits, of the whole image or of `options.region`. Null if there is no store here. */
export async function openZarr(
  folder: Folder,
  directory: string,
  options: ReadOptions,
): Promise<OpenedVolume | null> {
  const read = storeIn(folder, directory);
  const root = await readNode(read, '');
  if (!root) return null;
  // On a web server, looking for label images that nobody has asked for would only cause failed requests.
  const found = await imagesUnder(read, root, !folder.readIfPresent || options.series !== undefined);
  if (found.length === 0)
    throw new InputError(
      'This Zarr group holds no OME-Zarr image. Choose the folder of an image or an array in it.',
    );
  const images = await Promise.all(
    found.map(({ node, multiscale }) => openZarrImage(read, node, multiscale)),
  );
  const summaries = found.map(({ id, multiscale }, index) => ({
    id,
    description: multiscale?.name?.slice(0, 200) || id,
    dims: images[index].levels[0].dims,
  }));
  const { index, series } = chooseSeries(summaries, options.series, 'image');
  const opened = openLevel(images[index], found[index].node, options);
  const files = [directory + (root.version === 3 ? 'zarr.json' : root.isArray ? '.zarray' : '.zattrs')];
  return { ...opened, outline: { ...opened.outline, files, series } };
}

async function imagesUnder(read: ReadFile, root: ZarrNode, withLabels: boolean): Promise<FoundImage[]> {
  const { plate, well, 'bioformats2raw.layout': layout } = root.attributes;
  if (root.isArray) return [{ id: 'image', node: root }];
  if (plate) {
    throw new InputError(
      `This is a plate of ${plate.wells.length} wells. Choose the folder of one, such as "${plate.wells.at(0)?.path ?? 'A/1'}".`,
    );
  }
  const nodes = [root];
  const add = async (path: string): Promise<boolean> => {
    const node = nodes.length < mostImages ? await readNode(read, `${path}/`, root.version) : undefined;
    if (node) nodes.push(node);
    return node !== undefined;
  };
  for (const { path } of well?.images ?? []) await add(path);
  // bioformats2raw numbers the images of a file from 0.
  if (layout !== undefined) for (let number = 0; await add(String(number)); number++);
  const labels = withLabels ? (await readNode(read, 'labels/', root.version))?.attributes.labels : undefined;
  for (const name of labels?.slice(0, mostImages) ?? []) await add(`labels/${name}`);
  return nodes
    .flatMap((node) =>
      (node.attributes.multiscales ?? []).map((multiscale, index) => ({
        id: (node.path.slice(0, -1) || 'image') + (index > 0 ? `:${index + 1}` : ''),
        node,
        multiscale,
      })),
    )
    .slice(0, mostImages);
}

function openLevel(
  { axes, spatial, metresPerUnit, levels }: ZarrImage,
  node: ZarrNode,
  options: ReadOptions,
): OpenedVolume {
  const { region = wholeRegion } = options;
  const index = finestThatFits(
    levels.map(({ dims }) => dims),
    region,
  );
  const level = levels[index];
  const { first, dims } = voxelsIn(level.dims, region);
  const names = node.attributes.omero?.channels.map(({ label = '' }) => label.slice(0, 200));
  const channels = axes.find(({ role }) => role === 'component')?.size;
  const channelNames = names?.length === channels && names?.every(Boolean) ? names : undefined;
  const frame = chooseFrame({ axes: [...axes].reverse(), componentKind: 'channels', channelNames }, options);
  const start = [...frame.indices]
    .reverse()
    .map((chosen, axis) =>
      spatial.includes(axis) ? stretched(first, level.steps)[spatial.indexOf(axis)] : chosen,
    );

  const origin = moved(level.origin, stretched(first, level.spacing ?? [1, 1, 1]), 1);
  const matrix = matrixOf(stepsAlong(unitAxes, level.spacing ?? undefined), origin);
  const indexToWorld = (level.spacing || origin.some(Boolean)) && isUsable(matrix) ? matrix : null;
  const notices = [...flatNotice(dims), ...frame.notices];
  if (index > 0) {
    const finest = voxelsIn(levels[0].dims, region).dims;
    const how = level.steps.some((step) => step > 1)
      ? 'It has no level that is small enough, so voxels are left out to make'
      : 'It is read at its level of';
    notices.push(
      `The image is too large to read whole at ${finest.join(' × ')}. ${how} ${dims.join(' × ')}.`,
    );
  }
  const labels = labelsOf(node.attributes);
  const finerLevels =
    index > 0 && !options.region ? levels.slice(0, index).map((finer) => finer.dims) : undefined;
  return {
    outline: {
      format: node.isArray ? 'Zarr' : 'OME-Zarr',
      files: [],
      dims,
      ...frame.outline,
      series: [],
      notices,
    },
    read: async (onProgress) => ({
      dims,
      type: level.array.type,
      voxels: await level.array.read({ spatial, start, dims, steps: level.steps }, onProgress),
      slope: 1,
      intercept: 0,
      spacing: spacingOf(level.spacing ?? undefined),
      indexToWorld,
      space: null,
      metresPerUnit,
      ...(labels && { labels }),
      ...(finerLevels && { finerLevels }),
    }),
  };
}
