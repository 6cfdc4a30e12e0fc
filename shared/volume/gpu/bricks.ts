import { Box3, Vector3 } from 'three';
import type { FieldWindow } from '../field-window';
import type { Triple } from '../padded-block';
import type { Interval } from '../ranges';

/**
 * Brick `b` holds the samples from index `b × side` to `(b + 1) × side`, so neighbours share voxels. Small
 * bricks fit more tightly, but each change to the transfer function has to visit them all.
 */
export function brickSideFor(voxelCount: number): number {
  return voxelCount <= 2 ** 25 ? 4 : 8;
}

/** Least and greatest value, then least and greatest gradient. */
const STRIDE = 4;

function emptyExtremes(count: number): Float32Array {
  return new Float32Array(count * STRIDE).map((_, at) => (at % 2 === 0 ? Infinity : -Infinity));
}

/** The extremes of one slice within each brick that it crosses. */
export function measureTiles(
  { value, gradient }: FieldWindow,
  width: number,
  height: number,
  side: number,
): Float32Array {
  const tiles = new Float32Array(Math.ceil(width / side) * Math.ceil(height / side) * STRIDE);
  let out = 0;
  for (let top = 0; top < height; top += side) {
    for (let left = 0; left < width; left += side) {
      const right = Math.min(left + side, width - 1);
      let low = Infinity;
      let high = -Infinity;
      let flattest = Infinity;
      let steepest = -Infinity;
      for (let j = Math.min(top + side, height - 1); j >= top; j--) {
        for (let at = j * width + left; at <= j * width + right; at++) {
          if (value[at] < low) low = value[at];
          if (value[at] > high) high = value[at];
          if (gradient[at] < flattest) flattest = gradient[at];
          if (gradient[at] > steepest) steepest = gradient[at];
        }
      }
      tiles[out++] = low;
      tiles[out++] = high;
      tiles[out++] = flattest;
      tiles[out++] = steepest;
    }
  }
  return tiles;
}

/** What can be found in each brick of a volume, in data units. */
export class Bricks {
  readonly dims: Triple;
  private readonly extremes: Float32Array;

  constructor(
    [width, height, depth]: Triple,
    readonly side: number,
  ) {
    this.dims = [Math.ceil(width / side), Math.ceil(height / side), Math.ceil(depth / side)];
    this.extremes = emptyExtremes(this.dims[0] * this.dims[1] * this.dims[2]);
  }

  addSlice(k: number, tiles: Float32Array): void {
    const layer = Math.floor(k / this.side);
    this.widen(layer, tiles);
    if (k % this.side === 0 && layer > 0) this.widen(layer - 1, tiles);
  }

  /** 1 for each brick in which some sample could fall in one of the boxes, else 0. */
  touching(boxes: readonly Readonly<Record<'value' | 'gradient', Interval>>[]): Uint8Array {
    const { extremes } = this;
    const touched = new Uint8Array(extremes.length / STRIDE);
    // Rounded as the extremes were, which keeps their order.
    const sides = Float32Array.from(boxes.flatMap(({ value, gradient }) => [...value, ...gradient]));
    const lowest = Math.fround(Math.min(...boxes.map(({ value }) => value[0])));
    for (let brick = 0, at = 0; at < extremes.length; brick++, at += STRIDE) {
      // Most bricks hold only air.
      if (extremes[at + 1] < lowest) continue;
      for (let box = 0; box < sides.length && !touched[brick]; box += STRIDE) {
        if (extremes[at + 1] < sides[box] || extremes[at] > sides[box + 1]) continue;
        if (extremes[at + 3] >= sides[box + 2] && extremes[at + 2] <= sides[box + 3]) touched[brick] = 1;
      }
    }
    return touched;
  }

  private widen(layer: number, tiles: Float32Array): void {
    const extremes = this.extremes.subarray(layer * tiles.length);
    for (let at = 0; at < tiles.length; at += 2) {
      if (tiles[at] < extremes[at]) extremes[at] = tiles[at];
      if (tiles[at + 1] > extremes[at + 1]) extremes[at + 1] = tiles[at + 1];
    }
  }
}

/** A box in index space that holds every sample of the occupied bricks. */
export function occupiedBounds(
  occupied: Uint8Array,
  { dims: [width, height, depth], side }: Pick<Bricks, 'dims' | 'side'>,
): Box3 {
  const bounds = new Box3();
  const corner = new Vector3();
  for (let row = 0; row < height * depth; row++) {
    const bricks = occupied.subarray(row * width, (row + 1) * width);
    const first = bricks.indexOf(1);
    if (first < 0) continue;
    bounds.expandByPoint(corner.set(first, row % height, Math.floor(row / height)));
    bounds.expandByPoint(corner.setX(bricks.lastIndexOf(1)));
  }
  bounds.min.multiplyScalar(side).subScalar(1);
  bounds.max.addScalar(1).multiplyScalar(side).addScalar(1);
  return bounds;
}
