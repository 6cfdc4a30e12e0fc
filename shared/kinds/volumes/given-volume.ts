import { InputError } from '../../base/input-error';
import type { Widget } from '../../stage/widget';
import type { ScalarType, Volume, Voxels } from '../../volume/volume';
import type { VolumeData } from '../../volume/volume-data';
import { Loaded } from '../common/loaded';

/** The voxels that volume widgets show in place of their files. */
export const givenVolumes = new Loaded<Volume>();

/** Checks an application's voxels and hands them to a volume widget, without copying them. */
export function giveVolume(widget: Widget, given: VolumeData): void {
  const refuse = (reason: string): never => {
    throw new InputError(`setVolume("${widget.id}"): ${reason}.`);
  };
  const { data, dims, spacing = [1, 1, 1] } = Object(given) as VolumeData;
  // The tag also names an array that was made in another window or worker.
  const tag = ArrayBuffer.isView(data) ? data[Symbol.toStringTag] : '';
  const type = /^((?:Uint|Int)(?:8|16|32)|Float(?:32|64))/.exec(tag)?.[1].toLowerCase();
  if (!type) refuse('"data" must be a typed array of 8, 16 or 32-bit integers, or of 32 or 64-bit floats');
  if (!isThreePositive(dims, Number.isInteger)) refuse('"dims" must be three whole numbers above 0');
  if (!isThreePositive(spacing, Number.isFinite)) refuse('"spacing" must be three numbers above 0');
  const count = dims[0] * dims[1] * dims[2];
  if (data.length !== count)
    refuse(`"data" has ${data.length} numbers, but ${dims.join('×')} needs ${count}`);
  givenVolumes.give(widget, {
    type: type as ScalarType,
    // Through a view of our own, since Node's Buffer, for one, does not copy when it is sliced.
    voxels: type === 'uint8' ? new Uint8Array(data.buffer, data.byteOffset, count) : (data as Voxels),
    dims: [dims[0], dims[1], dims[2]],
    spacing: [spacing[0], spacing[1], spacing[2]],
    slope: 1,
    intercept: 0,
    indexToWorld: null,
    space: null,
    metresPerUnit: null,
  });
}

function isThreePositive(
  list: readonly number[] | undefined,
  isAllowed: (value: number) => boolean,
): boolean {
  return list?.length === 3 && Array.from(list).every((value) => isAllowed(value) && value > 0);
}
