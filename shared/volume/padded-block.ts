import type { Volume } from './volume';

export type Triple = readonly [number, number, number];

/**
 * A box of stored values with a border of one voxel, so that differences need no bounds checks. Beyond the
 * volume the border continues the last slope, which turns central differences into one-sided ones.
 */
export class PaddedBlock {
  readonly values: Float64Array;
  readonly strides: Triple;
  private readonly padded: Triple;

  constructor(
    private readonly volume: Volume,
    size: Triple,
  ) {
    this.padded = [size[0] + 2, size[1] + 2, size[2] + 2];
    this.strides = [1, this.padded[0], this.padded[0] * this.padded[1]];
    this.values = new Float64Array(this.strides[2] * this.padded[2]);
  }

  /** `origin` is the first voxel inside the border. The box itself must lie within the volume. */
  read(origin: Triple): void {
    this.copyRows(origin);
    for (const axis of [0, 1, 2]) {
      const last = this.padded[axis] - 1;
      if (origin[axis] === 0) this.extrapolate(axis, 0, 1);
      if (origin[axis] + last > this.volume.dims[axis]) this.extrapolate(axis, last, -1);
    }
  }

  private copyRows([i, j, k]: Triple): void {
    const { voxels, dims } = this.volume;
    const from = Math.max(i - 1, 0);
    const to = Math.min(i - 1 + this.padded[0], dims[0]);
    for (let z = 0; z < this.padded[2]; z++) {
      const slice = Math.min(Math.max(k + z - 1, 0), dims[2] - 1);
      for (let y = 0; y < this.padded[1]; y++) {
        const row = (slice * dims[1] + Math.min(Math.max(j + y - 1, 0), dims[1] - 1)) * dims[0];
        const target = z * this.strides[2] + y * this.strides[1] + from - (i - 1);
        this.values.set(voxels.subarray(row + from, row + to), target);
      }
    }
  }

  private extrapolate(axis: number, layer: number, direction: 1 | -1): void {
    const { values, strides, padded } = this;
    const inward = direction * strides[axis];
    const inner = this.volume.dims[axis] > 1 ? 2 * inward : inward;
    const [across, down] = [0, 1, 2].filter((other) => other !== axis);
    for (let v = 0; v < padded[down]; v++) {
      for (let u = 0; u < padded[across]; u++) {
        const at = layer * strides[axis] + v * strides[down] + u * strides[across];
        values[at] = 2 * values[at + inward] - values[at + inner];
      }
    }
  }
}
