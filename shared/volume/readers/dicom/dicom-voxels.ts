import type { Volume, Voxels } from '../../volume';
import type { Triple } from '../placement';
import { allocateVoxels, allocateLike } from '../scalar-types';
import { isSegmentation } from './dicom-image';
import type { Slice } from './dicom-slices';
import type { SliceGrid } from './slice-grid';
import { forEachSlice, type SliceSource } from './slice-reader';

export type Values = Pick<Volume, 'type' | 'voxels' | 'slope' | 'intercept'>;

/** Slices that differ in type or rescaling, as PET slices do, are rescaled one by one into floats. */
export async function readSlices(
  slices: readonly Slice[],
  grid: SliceGrid,
  source: SliceSource,
): Promise<Values> {
  const [{ image, columns, rows, slope, intercept }] = slices;
  const typeOf = (slice: Slice): Volume['type'] => slice.image.lookup?.type ?? slice.image.type;
  const type = typeOf(slices[0]);
  const isUniform = slices.every(
    (slice) => typeOf(slice) === type && slice.slope === slope && slice.intercept === intercept,
  );
  const dims = [columns, rows, slices.length];
  const area = columns * rows;
  // The volume is allocated only when a slice has shown that the header's size is real.
  let voxels: Voxels = new Uint8Array(0);

  await forEachSlice(slices, source, (stored, index) => {
    const slice = slices[index];
    let plane = slice.image.lookup?.apply(stored, source.channel) ?? stored;
    if (!isUniform) plane = rescaled(plane, slice);
    plane = shifted(withoutPadding(plane, stored, slice), slice, grid.shifts?.[index]);
    if (voxels.length === 0) voxels = allocateVoxels(dims, isUniform ? type : 'float32');
    // Only floats can say that a voxel has no value, so the first such voxel turns the volume into floats.
    if (isFloat(plane) && !isFloat(voxels)) voxels = asFloats(voxels);
    voxels.set(plane, index * area);
  });
  if (grid.places && isSegmentation(image)) voxels = spread(voxels, grid.places, grid.dims);
  else if (grid.places)
    voxels = resampled(voxels, grid.places, grid.dims, isUniform && !type.startsWith('float'));
  return isUniform ? { type, voxels, slope, intercept } : { type, voxels, slope: 1, intercept: 0 };
}

/** Paints each slice's segment on the grid. A later segment covers an earlier one. */
export async function readSegments(
  slices: readonly Slice[],
  dims: Triple,
  placeOf: (slice: Slice) => { readonly level: number; readonly shift?: readonly [number, number] },
  source: SliceSource,
): Promise<Values> {
  const type = slices.some(({ segment = 1 }) => segment > 255) ? 'uint16' : 'uint8';
  const area = dims[0] * dims[1];
  let voxels: Voxels = new Uint8Array(0);
  await forEachSlice(slices, source, (stored, index) => {
    if (voxels.length === 0) voxels = allocateVoxels(dims, type);
    const { segment = 1 } = slices[index];
    const { level, shift } = placeOf(slices[index]);
    const mask = shifted(stored, slices[index], shift);
    const plane = voxels.subarray(level * area, (level + 1) * area);
    for (let at = 0; at < area; at++) if (mask[at] > 0 && plane[at] < segment) plane[at] = segment;
  });
  return { type, voxels, slope: 1, intercept: 0 };
}

function rescaled(plane: Voxels, { slope, intercept }: Slice): Voxels {
  const values = new Float32Array(plane.length);
  for (let at = 0; at < values.length; at++) values[at] = plane[at] * slope + intercept;
  return values;
}

function isFloat(values: Voxels): boolean {
  return values instanceof Float32Array || values instanceof Float64Array;
}

/** A copy in floats that are wide enough to keep every value. */
function asFloats(values: Voxels): Voxels {
  const isWide = values.BYTES_PER_ELEMENT > 2 && !(values instanceof Float32Array);
  const floats = allocateVoxels([values.length], isWide ? 'float64' : 'float32');
  floats.set(values);
  return floats;
}

/** Padding is told by the stored values, before any table or rescaling. */
function withoutPadding(plane: Voxels, stored: Voxels, { image: { padding } }: Slice): Voxels {
  if (!padding) return plane;
  const [least, greatest] = padding;
  let cleared: Voxels | undefined;
  for (let at = 0; at < stored.length; at++) {
    if (stored[at] >= least && stored[at] <= greatest) (cleared ??= asFloats(plane))[at] = NaN;
  }
  return cleared ?? plane;
}

function shifted(
  plane: Voxels,
  { columns, rows }: Slice,
  [right, down]: readonly [number, number] = [0, 0],
): Voxels {
  if (right === 0 && down === 0) return plane;
  const moved = asFloats(plane).fill(NaN);
  const first = Math.max(0, -right);
  const end = Math.min(columns, columns - right);
  for (let row = Math.max(0, -down); row < Math.min(rows, rows - down) && first < end; row++) {
    moved.set(
      plane.subarray(row * columns + first, row * columns + end),
      (row + down) * columns + first + right,
    );
  }
  return moved;
}

/** A segmentation leaves out its empty slices, so nothing is filled in between the others. */
function spread(voxels: Voxels, places: readonly number[], dims: Triple): Voxels {
  const area = dims[0] * dims[1];
  const even = allocateLike(voxels, dims);
  places.forEach((place, index) =>
    even.set(voxels.subarray(index * area, (index + 1) * area), Math.round(place) * area),
  );
  return even;
}

/** Each slice of the grid is mixed from the two around it. Beside a voxel with no value, the nearer one counts. */
function resampled(voxels: Voxels, places: readonly number[], dims: Triple, isWhole: boolean): Voxels {
  const area = dims[0] * dims[1];
  const even = allocateLike(voxels, dims);
  for (let level = 0, below = 0; level < dims[2]; level++) {
    while (below < places.length - 2 && places[below + 1] <= level) below++;
    const share = (level - places[below]) / (places[below + 1] - places[below]);
    const lower = voxels.subarray(below * area, (below + 1) * area);
    const upper = voxels.subarray((below + 1) * area, (below + 2) * area);
    const plane = even.subarray(level * area, (level + 1) * area);
    plane.set(share < 0.5 ? lower : upper);
    for (let at = 0; at < area; at++) {
      const mixed = lower[at] + share * (upper[at] - lower[at]);
      if (!Number.isNaN(mixed)) plane[at] = isWhole ? Math.round(mixed) : mixed;
    }
  }
  return even;
}
