import { InputError } from '../../../base/input-error';
import { commonUnit } from '../../length-units';
import { finestThatFits, wholeRegion } from '../../pyramid';
import type { Axis } from '../frames';
import { stretched, type Triple, tripleOf } from '../placement';
import { product } from '../scalar-types';
import type { Multiscale, ZarrNode } from './ome-metadata';
import { openZarrArray, type ZarrArray } from './zarr-array';
import type { ReadFile } from './zarr-store';

/** One resolution of an image. */
export interface Level {
  readonly array: ZarrArray;
  readonly dims: Triple;
  /** Above 1 for a level that the store lacks, and that is made by leaving out voxels of its coarsest one. */
  readonly steps: Triple;
  /** Null if the store gives none. */
  readonly spacing: Triple | null;
  /** The centre of the first voxel. */
  readonly origin: Triple;
}

export interface ZarrImage {
  /** In the order of the array, which is slowest first. */
  readonly axes: readonly Axis[];
  /** The axes that `i`, `j` and `k` run along; -1 for one that the image lacks. */
  readonly spatial: Triple;
  readonly metresPerUnit: number | null;
  /** Finest first. The last one always fits in memory. */
  readonly levels: readonly Level[];
}

interface NamedAxis {
  readonly name: string;
  readonly type?: string | null;
  readonly unit?: string | null;
}

/** An array with no OME metadata is an image of one level. */
export async function openZarrImage(
  read: ReadFile,
  node: ZarrNode,
  multiscale: Multiscale = { datasets: [{ path: '' }] },
): Promise<ZarrImage> {
  const arrays = await Promise.all(
    multiscale.datasets.map(({ path }) => openZarrArray(read, node.path + path, node.version)),
  );
  const { shape } = arrays[0];
  const names = multiscale.axes ?? ['t', 't', 't', 't', 'c', 'z', 'y', 'x'].slice(-shape.length);
  const named = names.map((axis): NamedAxis => (typeof axis === 'string' ? { name: axis } : axis));
  const spatial = spatialAxesOf(named);
  const axes = shape.map((size, axis): Axis => {
    if (spatial.includes(axis)) return { size, role: 'space' };
    const isChannel = (named.at(axis)?.type ?? named.at(axis)?.name)?.match(/^c(hannel)?$/i);
    return { size, role: isChannel ? 'component' : 'frame' };
  });
  const isLikeFirst = (array: ZarrArray): boolean =>
    array.shape.length === named.length &&
    axes.every(({ size, role }, axis) => role === 'space' || array.shape[axis] === size);
  if (!isLikeFirst(arrays[0]))
    throw new InputError(`The metadata names ${named.length} axes, but the array has ${shape.length}.`);

  const { metresPerUnit, factors } = commonUnit(
    spatial.map((axis) => (axis < 0 ? undefined : (named[axis].unit ?? undefined))),
  );
  const along = (values: readonly number[] | undefined, missing: number): Triple =>
    tripleOf(
      spatial.map((axis) => values?.[axis] ?? missing),
      missing,
    );
  const levels = arrays.flatMap((array, index): Level[] => {
    // A level that has also been reduced in time could not show the same frame.
    if (!isLikeFirst(array)) return [];
    const dims = along(array.shape, 1);
    const own = multiscale.datasets[index].coordinateTransformations;
    // Without a scale of its own, a level covers what the first does.
    let spacing = own
      ? along(undefined, 1)
      : along(
          shape.map((size, axis) => size / array.shape[axis]),
          1,
        );
    let origin = along(undefined, 0);
    const transformations = [...(own ?? []), ...(multiscale.coordinateTransformations ?? [])];
    for (const { scale, translation } of transformations) {
      spacing = stretched(spacing, along(scale, 1));
      origin = tripleOf(
        stretched(origin, along(scale, 1)).map((x, axis) => x + along(translation, 0)[axis]),
        0,
      );
    }
    const isScaled = transformations.length > 0 || arrays.length > 1;
    return [
      {
        array,
        dims,
        steps: [1, 1, 1],
        spacing: isScaled ? stretched(spacing, factors) : null,
        origin: stretched(origin, factors),
      },
    ];
  });
  levels.sort((a, b) => product(b.dims) - product(a.dims));
  while (
    finestThatFits(
      levels.map(({ dims }) => dims),
      wholeRegion,
    ) < 0
  )
    levels.push(thinned(levels[levels.length - 1]));
  return { axes, spatial, metresPerUnit, levels };
}

/** By name where the axes are called x, y and z; else the last axis of space is `i`. */
function spatialAxesOf(axes: readonly NamedAxis[]): Triple {
  const isSpace = ({ name, type }: NamedAxis): boolean => (type ? type === 'space' : /^[xyz]$/i.test(name));
  const spatial = [...axes.keys()]
    .filter((axis) => isSpace(axes[axis]))
    .reverse()
    .slice(0, 3);
  if (spatial.length === 0) throw new InputError('The image has no axes of space.');
  const nameOf = (axis: number): string => axes[axis].name.toLowerCase();
  if (spatial.every((axis) => /^[xyz]$/.test(nameOf(axis))))
    spatial.sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
  return tripleOf(spatial, -1);
}

/** Leaves out every second voxel along the longer axes. */
function thinned(level: Level): Level {
  const factors = tripleOf(
    level.dims.map((size) => (2 * size > Math.max(...level.dims) ? 2 : 1)),
    1,
  );
  return {
    ...level,
    dims: tripleOf(
      level.dims.map((size, axis) => Math.ceil(size / factors[axis])),
      1,
    ),
    steps: stretched(level.steps, factors),
    spacing: stretched(level.spacing ?? [1, 1, 1], factors),
  };
}
