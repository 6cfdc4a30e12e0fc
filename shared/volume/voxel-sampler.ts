import { Matrix3, Vector3 } from 'three';
import { indexToSubject, voxelSize } from './placement';
import type { Volume } from './volume';

/** Reads a volume at points of its index space, quickly enough for every pixel of a slice. */
export class VoxelSampler {
  readonly #subjectToIndex: Matrix3;
  readonly #gradientToSubject: Matrix3;
  readonly #voxelSize: number;
  readonly #slope = new Vector3();

  /** Without `isSmooth`, a point has the value of its nearest voxel, as a label map needs. */
  constructor(
    readonly volume: Volume,
    private readonly isSmooth = true,
  ) {
    this.#subjectToIndex = new Matrix3().setFromMatrix4(indexToSubject(volume)).invert();
    this.#gradientToSubject = this.#subjectToIndex.clone().transpose();
    this.#voxelSize = voxelSize(volume);
  }

  /** In data units. NaN outside the volume, and where a voxel has no value. */
  valueAt(i: number, j: number, k: number): number {
    const { dims } = this.volume;
    const isInside =
      i >= -0.5 && j >= -0.5 && k >= -0.5 && i <= dims[0] - 0.5 && j <= dims[1] - 0.5 && k <= dims[2] - 0.5;
    if (!isInside) return NaN;
    return this.isSmooth
      ? this.#blended(i, j, k)
      : this.#blended(Math.round(i), Math.round(j), Math.round(k));
  }

  /** The gradient's magnitude and the second derivative along it, per unit of the file's lengths. */
  derivativesAt(i: number, j: number, k: number): { gradient: number; second: number } {
    const slope = this.#slope.set(
      (this.#blended(i + 1, j, k) - this.#blended(i - 1, j, k)) / 2 || 0,
      (this.#blended(i, j + 1, k) - this.#blended(i, j - 1, k)) / 2 || 0,
      (this.#blended(i, j, k + 1) - this.#blended(i, j, k - 1)) / 2 || 0,
    );
    const gradient = slope.applyMatrix3(this.#gradientToSubject).length();
    if (gradient === 0) return { gradient, second: 0 };
    const { x, y, z } = slope.multiplyScalar(this.#voxelSize / gradient).applyMatrix3(this.#subjectToIndex);
    const curve =
      this.#blended(i + x, j + y, k + z) + this.#blended(i - x, j - y, k - z) - 2 * this.#blended(i, j, k);
    return { gradient, second: curve / this.#voxelSize ** 2 || 0 };
  }

  /** Trilinear, with the outermost voxels carrying on beyond the volume. */
  #blended(i: number, j: number, k: number): number {
    const { voxels, dims, slope, intercept } = this.volume;
    const x = Math.min(Math.max(i, 0), dims[0] - 1);
    const y = Math.min(Math.max(j, 0), dims[1] - 1);
    const z = Math.min(Math.max(k, 0), dims[2] - 1);
    const across = x - Math.floor(x);
    const down = y - Math.floor(y);
    const deep = z - Math.floor(z);
    // A neighbour that has no weight is not read, since it may lie outside or have no value.
    const dx = across > 0 ? 1 : 0;
    const dy = down > 0 ? dims[0] : 0;
    const near = (Math.floor(z) * dims[1] + Math.floor(y)) * dims[0] + Math.floor(x);
    const far = deep > 0 ? near + dims[0] * dims[1] : near;
    const a = voxels[near] + across * (voxels[near + dx] - voxels[near]);
    const b = voxels[near + dy] + across * (voxels[near + dy + dx] - voxels[near + dy]);
    const c = voxels[far] + across * (voxels[far + dx] - voxels[far]);
    const d = voxels[far + dy] + across * (voxels[far + dy + dx] - voxels[far + dy]);
    const front = a + down * (b - a);
    return (front + deep * (c + down * (d - c) - front)) * slope + intercept;
  }
}
