import { InputError } from '../../../base/input-error';
import type { ScalarType, Voxels } from '../../volume';
import { type ByteStream, shortData } from '../bytes/byte-stream';
import { badField, HeaderFields } from '../header-fields';
import { matrixOf, type Placement, spacingOf, stepsAlong, tripleOf, unitAxes } from '../placement';
import { allocateVoxels, bytesOf, bytesPer, decodeInPlace } from '../scalar-types';

/** Values lie on the grid's points, or in the cells between them. */
export type Association = 'point' | 'cell';

/** A box of values: the index of its first along each axis, and how many there are. */
export interface Block {
  readonly first: readonly number[];
  readonly sizes: readonly number[];
}

/** `extent` is the first and last point along each axis in turn. */
export function blockOf(extent: readonly number[], association: Association): Block {
  const first = [0, 2, 4].map((at) => extent[at]);
  const points = [1, 3, 5].map((at, axis) => extent[at] - first[axis] + 1);
  if (!extent.every(Number.isSafeInteger) || points.some((count) => count < 1)) {
    throw badField('extent', extent.join(' '), 'three rising pairs of whole numbers');
  }
  return { first, sizes: association === 'point' ? points : points.map((count) => Math.max(1, count - 1)) };
}

/** VTK's origin is the place of index 0, which need not be in the extent. Its direction matrix is row-major. */
export function gridPlacement(
  fields: HeaderFields,
  extent: readonly number[],
  association: Association,
): Placement {
  const lengths = fields.numbers(3, 'Spacing', 'Aspect_Ratio');
  const matrix = fields.numbers(9, 'Direction');
  const origin = fields.numbers(3, 'Origin');
  const directions = matrix
    ? [0, 1, 2].map((axis) =>
        tripleOf(
          [0, 3, 6].map((row) => matrix[row + axis]),
          0,
        ),
      )
    : unitAxes;
  const steps = stepsAlong(directions, lengths);
  const first = [0, 2, 4].map(
    (at) => extent[at] + (association === 'cell' && extent[at + 1] > extent[at] ? 0.5 : 0),
  );
  const centre = tripleOf(origin, 0).map((start, row) =>
    steps.reduce((sum, step, axis) => sum + step[row] * first[axis], start),
  );
  const isPlaced = origin ?? matrix ?? (first.some(Boolean) || lengths?.some((length) => length < 0));
  return {
    spacing: spacingOf(lengths),
    indexToWorld: isPlaced ? matrixOf(steps, tripleOf(centre, 0)) : null,
    space: null,
  };
}

/**
 * The `Spacing` and `Origin` that a rectilinear grid amounts to, given the coordinates of its points along each
 * axis. It must be even to a hundredth of a step, which allows for coordinates that were rounded.
 */
export function evenGeometry(
  coordinates: readonly ArrayLike<number>[],
  extent: readonly number[],
): HeaderFields {
  const { first, sizes } = blockOf(extent, 'point');
  const steps = sizes.map((count, axis) => {
    const places = Array.from(coordinates.at(axis) ?? []);
    if (places.length !== count) {
      throw new InputError(
        `The grid has ${count} points along ${'xyz'[axis]}, but ${places.length} coordinates.`,
      );
    }
    const step = count > 1 ? (places[count - 1] - places[0]) / (count - 1) : 1;
    if (
      step !== 0 &&
      places.every((place, index) => Math.abs(place - places[0] - index * step) <= Math.abs(step) / 100)
    )
      return step;
    throw new InputError(
      `This VTK file holds a rectilinear grid with uneven spacing along ${'xyz'[axis]}. Convert it with ParaView's "Resample To Image".`,
    );
  });
  const fields = new HeaderFields();
  fields.set('Spacing', steps.join(' '));
  fields.set('Origin', steps.map((step, axis) => coordinates[axis][0] - first[axis] * step).join(' '));
  return fields;
}

/** The values of one axis's coordinates, from a stream of `count` numbers. */
export async function readCoordinates(
  stream: ByteStream,
  count: number,
  type: ScalarType,
  littleEndian: boolean,
): Promise<Voxels> {
  const length = count * bytesPer(type);
  const bytes = await stream.take(length);
  if (bytes.length < length) throw shortData(length, bytes.length, 'The list of coordinates');
  const values = allocateVoxels([count], type);
  bytesOf(values).set(bytes);
  decodeInPlace(values, type, littleEndian);
  return values;
}

const otherDatasets = new Map([
  ['polydata', 'polygonal data (a surface mesh)'],
  ['unstructuredgrid', 'an unstructured grid'],
  ['structuredgrid', 'a curvilinear grid'],
  ['prectilineargrid', 'only a list of .vtr pieces'],
  ['pimagedata', 'only a list of .vti pieces'],
]);

export function notAnImage(dataset: string): InputError {
  const what = otherDatasets.get(dataset.toLowerCase().replaceAll('_', '')) ?? 'another kind of data set';
  return new InputError(
    `This VTK file holds ${what}, of type ${dataset.slice(0, 40)}, not a volume of voxels.`,
  );
}
