import type { Interval } from './ranges';
import type { Volume } from './volume';

/** A copy of a few slices, small enough to hand to a worker, with the neighbours that derivatives need. */
export interface Slab {
  readonly volume: Volume;
  /** The slices of `volume` to work on: the first, and the one after the last. */
  readonly slices: Interval;
}

const SLAB_VOXELS = 2 ** 19;

/** Runs of slices that together cover a volume. */
export function sliceRuns({ dims: [width, height, depth] }: Volume): Interval[] {
  const thickness = Math.max(4, Math.ceil(SLAB_VOXELS / (width * height)));
  return Array.from({ length: Math.ceil(depth / thickness) }, (_, n) => [
    n * thickness,
    Math.min((n + 1) * thickness, depth),
  ]);
}

/** The slab keeps the volume's axes but not its place in the world. */
export function cutSlab(volume: Volume, [first, end]: Interval, border = 1): Slab {
  const [width, height, depth] = volume.dims;
  const from = Math.max(first - border, 0);
  const to = Math.min(end + border, depth);
  const voxels = volume.voxels.slice(from * width * height, to * width * height);
  return {
    volume: { ...volume, dims: [width, height, to - from], voxels },
    slices: [first - from, end - from],
  };
}
