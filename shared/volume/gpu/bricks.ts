import { Box3, Vector3 } from 'three';
import type { FieldWindow } from '../field-window';
import type { Triple } from '../padded-block';
import type { ShownRange } from './shown-range';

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
  const extremes = new Float32Array(count * STRIDE).fill(Infinity);
  for (let at = 1; at < extremes.length; at += 2) extremes[at] = -Infinity;
  return extremes;
}

/** Widens pairs of a least and a greatest number until they hold those of `others`. */
function widen(extremes: Float32Array, start: number, others: Float32Array): void {
  for (let at = 0; at < others.length; at += 2) {
    if (others[at] < extremes[start + at]) extremes[start + at] = others[at];
    if (others[at + 1] > extremes[start + at + 1]) extremes[start + at + 1] = others[at + 1];
  }
}

/** Adds the extremes of a row or a slice to its layer of bricks, and to the layer before if they share it. */
function addToLayers(extremes: Float32Array, index: number, side: number, others: Float32Array): void {
  const layer = Math.floor(index / side);
  widen(extremes, layer * others.length, others);
  if (index % side === 0 && layer > 0) widen(extremes, (layer - 1) * others.length, others);
}

/** The extremes of one slice within each brick that it crosses. */
export class SliceTiles {
  readonly extremes: Float32Array;
  readonly #row: Float32Array;

  constructor(
    private readonly width: number,
    height: number,
    private readonly side: number,
  ) {
    this.#row = emptyExtremes(Math.ceil(width / side));
    this.extremes = emptyExtremes(Math.ceil(width / side) * Math.ceil(height / side));
  }

  /** Takes in a window of whole rows, the first of which is row `top` of the slice. */
  add({ value, gradient }: FieldWindow, top: number): void {
    const { width, side } = this;
    const row = this.#row;
    for (let start = 0; start < value.length; start += width) {
      for (let left = 0, out = 0; left < width; left += side) {
        const last = start + Math.min(left + side, width - 1);
        let low = Infinity;
        let high = -Infinity;
        let flattest = Infinity;
        let steepest = -Infinity;
        for (let at = start + left; at <= last; at++) {
          if (value[at] < low) low = value[at];
          if (value[at] > high) high = value[at];
          if (gradient[at] < flattest) flattest = gradient[at];
          if (gradient[at] > steepest) steepest = gradient[at];
        }
        row[out++] = low;
        row[out++] = high;
        row[out++] = flattest;
        row[out++] = steepest;
      }
      addToLayers(this.extremes, top + start / width, side, row);
    }
  }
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
    addToLayers(this.extremes, k, this.side, tiles);
  }

  /** 1 for each brick in which some sample could be shown, else 0. */
  touching(shown: ShownRange): Uint8Array {
    const { extremes } = this;
    const touched = new Uint8Array(extremes.length / STRIDE);
    const [lowest] = shown.value;
    for (let brick = 0, at = 0; at < extremes.length; brick++, at += STRIDE) {
      // Most bricks hold only air.
      if (extremes[at + 1] < lowest) continue;
      if (shown.meets(extremes[at], extremes[at + 1], extremes[at + 2], extremes[at + 3])) touched[brick] = 1;
    }
    return touched;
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
