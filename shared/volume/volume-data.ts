import type { Voxels } from './volume';

/** Voxels that an application holds in memory, as `setVolume` takes them. */
export interface VolumeData {
  /** One number for each voxel, with X running fastest and Z slowest. NaN stands for no value. */
  readonly data: Voxels | Uint8ClampedArray;
  /** How many voxels there are along X, Y and Z. */
  readonly dims: readonly number[];
  /** The distance between neighbouring voxels along X, Y and Z. It is 1 by default. */
  readonly spacing?: readonly number[];
}
