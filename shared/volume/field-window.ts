import { Matrix3 } from 'three';
import { PaddedBlock, type Triple } from './padded-block';
import { indexToSubject } from './placement';
import type { Volume } from './volume';

/**
 * Value and derivatives for a box of voxels that can be moved through a volume, `i` fastest. Values are in
 * data units and derivatives per unit of subject space. A voxel that is not finite has the value NaN and
 * no slope, and its neighbours do not see it.
 */
export class FieldWindow {
  readonly value: Float64Array;
  /** Three numbers a voxel. */
  readonly gradientVector: Float32Array;
  readonly gradient: Float32Array;
  /** The second derivative along the gradient. */
  readonly second: Float32Array;

  private readonly block: PaddedBlock;
  private readonly subjectToIndex: Float64Array;
  private readonly mended = new Float64Array(27);

  constructor(
    private readonly volume: Volume,
    private readonly size: Triple,
  ) {
    const count = size[0] * size[1] * size[2];
    this.value = new Float64Array(count);
    this.gradientVector = new Float32Array(3 * count);
    this.gradient = new Float32Array(count);
    this.second = new Float32Array(count);
    this.block = new PaddedBlock(volume, size);
    const linear = new Matrix3().setFromMatrix4(indexToSubject(volume));
    this.subjectToIndex = Float64Array.from(linear.invert().elements);
  }

  moveTo(origin: Triple): this {
    this.block.read(origin);
    const { values, strides } = this.block;
    const [width, height, depth] = this.size;
    for (let z = 0; z < depth; z++) {
      for (let y = 0; y < height; y++) {
        const from = (z + 1) * strides[2] + (y + 1) * strides[1] + 1;
        const to = (z * height + y) * width;
        if (!this.differentiate(values, from, strides[1], strides[2], to, width)) this.mendRow(from, to);
      }
    }
    return this;
  }

  /** Central differences for a run of voxels; `y` and `z` are strides. Says whether all came out finite. */
  private differentiate(
    f: Float64Array,
    from: number,
    y: number,
    z: number,
    to: number,
    count: number,
  ): boolean {
    const { value, gradientVector, gradient, second } = this;
    const { slope, intercept } = this.volume;
    const m = this.subjectToIndex;
    const ix = m[0];
    const jx = m[1];
    const kx = m[2];
    const iy = m[3];
    const jy = m[4];
    const ky = m[5];
    const iz = m[6];
    const jz = m[7];
    const kz = m[8];
    let check = 0;
    for (let at = from, out = to; out < to + count; at++, out++) {
      const centre = f[at];
      const di = (f[at + 1] - f[at - 1]) * 0.5;
      const dj = (f[at + y] - f[at - y]) * 0.5;
      const dk = (f[at + z] - f[at - z]) * 0.5;
      const gx = ix * di + jx * dj + kx * dk;
      const gy = iy * di + jy * dj + ky * dk;
      const gz = iz * di + jz * dj + kz * dk;
      const squared = gx * gx + gy * gy + gz * gz;
      let curvature = 0;
      if (squared > 0) {
        // The gradient's direction in index space, through the Hessian in index space.
        const a = ix * gx + iy * gy + iz * gz;
        const b = jx * gx + jy * gy + jz * gz;
        const c = kx * gx + ky * gy + kz * gz;
        const straight =
          a * a * (f[at + 1] + f[at - 1] - 2 * centre) +
          b * b * (f[at + y] + f[at - y] - 2 * centre) +
          c * c * (f[at + z] + f[at - z] - 2 * centre);
        const mixed =
          a * b * (f[at + 1 + y] + f[at - 1 - y] - f[at + 1 - y] - f[at - 1 + y]) +
          a * c * (f[at + 1 + z] + f[at - 1 - z] - f[at + 1 - z] - f[at - 1 + z]) +
          b * c * (f[at + y + z] + f[at - y - z] - f[at + y - z] - f[at - y + z]);
        curvature = (straight + 0.5 * mixed) / squared;
      }
      value[out] = centre * slope + intercept;
      gradientVector[3 * out] = gx * slope;
      gradientVector[3 * out + 1] = gy * slope;
      gradientVector[3 * out + 2] = gz * slope;
      gradient[out] = Math.sqrt(squared) * Math.abs(slope);
      second[out] = curvature * slope;
      check += centre + squared + curvature;
    }
    return Number.isFinite(check);
  }

  private mendRow(from: number, to: number): void {
    const { values, strides } = this.block;
    for (let x = 0; x < this.size[0]; x++) {
      if (Number.isFinite(this.value[to + x] + this.gradient[to + x] + this.second[to + x])) continue;
      const centre = values[from + x];
      if (Number.isFinite(centre)) this.gatherAround(values, from + x, strides);
      else this.mended.fill(0);
      this.differentiate(this.mended, 13, 3, 9, to + x, 1);
      if (!Number.isFinite(centre)) this.value[to + x] = NaN;
    }
  }

  /** The 27 voxels around one, with its own value standing in for those that are not finite. */
  private gatherAround(values: Float64Array, at: number, strides: Triple): void {
    let out = 0;
    for (let z = -1; z <= 1; z++) {
      for (let y = -1; y <= 1; y++) {
        for (let x = -1; x <= 1; x++) {
          const neighbour = values[at + x + y * strides[1] + z * strides[2]];
          this.mended[out++] = Number.isFinite(neighbour) ? neighbour : values[at];
        }
      }
    }
  }
}
