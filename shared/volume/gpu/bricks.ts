import { Box3, Vector3 } from 'three';
import type { Box } from '../../transfer/layer-kind';
import type { FieldWindow } from '../field-window';
import type { Triple } from '../padded-block';

/** Brick `b` holds the samples from index `b × BRICK` to `(b + 1) × BRICK`, so neighbours share voxels. */
export const BRICK = 8;

/** Least and greatest value, then least and greatest gradient. */
const STRIDE = 4;

function emptyExtremes(count: number): Float32Array {
  return new Float32Array(count * STRIDE).map((_, at) => (at % 2 === 0 ? Infinity : -Infinity));
}

/** The extremes of one slice within each brick that it crosses. */
export function measureTiles({ value, gradient }: FieldWindow, width: number, height: number): Float32Array {
  const tiles = new Float32Array(Math.ceil(width / BRICK) * Math.ceil(height / BRICK) * STRIDE);
  let out = 0;
  for (let top = 0; top < height; top += BRICK) {
    for (let left = 0; left < width; left += BRICK) {
      const right = Math.min(left + BRICK, width - 1);
      let low = Infinity;
      let high = -Infinity;
      let flattest = Infinity;
      let steepest = -Infinity;
      for (let j = Math.min(top + BRICK, height - 1); j >= top; j--) {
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

  constructor([width, height, depth]: Triple) {
    this.dims = [Math.ceil(width / BRICK), Math.ceil(height / BRICK), Math.ceil(depth / BRICK)];
    this.extremes = emptyExtremes(this.dims[0] * this.dims[1] * this.dims[2]);
  }

  addSlice(k: number, tiles: Float32Array): void {
    const layer = Math.floor(k / BRICK);
    this.widen(layer, tiles);
    if (k % BRICK === 0 && layer > 0) this.widen(layer - 1, tiles);
  }

  /** 1 for each brick in which some sample could fall in one of the boxes, else 0. */
  touching(boxes: readonly Box[]): Uint8Array {
    const { extremes } = this;
    const touched = new Uint8Array(extremes.length / STRIDE);
    for (const { value, gradient } of boxes) {
      // Rounded as the extremes were, which keeps their order.
      const [low, high, flattest, steepest] = [...value, ...gradient].map(Math.fround);
      for (let brick = 0, at = 0; at < extremes.length; brick++, at += STRIDE) {
        if (extremes[at + 1] < low || extremes[at] > high) continue;
        if (extremes[at + 3] >= flattest && extremes[at + 2] <= steepest) touched[brick] = 1;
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
export function occupiedBounds(occupied: Uint8Array, [width, height, depth]: Triple): Box3 {
  const [bounds, corner] = [new Box3(), new Vector3()];
  for (let row = 0; row < height * depth; row++) {
    const bricks = occupied.subarray(row * width, (row + 1) * width);
    const first = bricks.indexOf(1);
    if (first < 0) continue;
    bounds.expandByPoint(corner.set(first, row % height, Math.floor(row / height)));
    bounds.expandByPoint(corner.setX(bricks.lastIndexOf(1)));
  }
  bounds.min.multiplyScalar(BRICK).subScalar(1);
  bounds.max.addScalar(1).multiplyScalar(BRICK).addScalar(1);
  return bounds;
}
