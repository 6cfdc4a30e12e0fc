import { FieldWindow } from '../field-window';
import { voxelSize } from '../placement';
import type { VolumeRanges } from '../ranges';
import type { Slab } from '../slabs';
import type { Volume } from '../volume';
import { brickSideFor, SliceTiles } from './bricks';

/**
 * How voxels are laid out in two textures. `surface` is four bytes: the gradient's direction, and one more
 * channel. `measures` is two wider channels, the second being the gradient's magnitude. The value takes the
 * byte if it fits, so that a common picture needs one texture only; the bend takes the channel left over.
 */
export interface Encoding {
  readonly byteValues: boolean;
  /** `measures` holds 32-bit floats, not normalised 16-bit integers. */
  readonly floats: boolean;
  /** A shader sees `(value − valueOffset) / valueScale`. */
  readonly valueOffset: number;
  readonly valueScale: number;
  /** A shader sees `gradient / gradientScale`, up to 1. */
  readonly gradientScale: number;
  /** A shader sees the bend, `second / gradient`, as `(bend × strength / bendScale × 127 + 128) / 255`. */
  readonly bendScale: number;
  readonly brickSide: number;
}

export interface EncodedSlab {
  readonly surface: Uint8Array;
  readonly measures: Uint16Array | Float32Array;
  /** For each slice, the extremes of its `SliceTiles`. */
  readonly tiles: Float32Array[];
}

/** Few enough for their derivatives to stay in the processor's cache. */
const ROWS_AT_ONCE = 8;
/** Room above the bulk of the gradients. */
export const GRADIENT_HEADROOM = 8;
/** Stored as the gradient of a voxel with no value, so that every sample that touches it comes out negative. */
const MISSING = -1e30;

export function chooseEncoding(volume: Volume, ranges: VolumeRanges, hasNorm16: boolean): Encoding {
  const { voxels } = volume;
  const quantum = Math.abs(volume.slope) || 1;
  const levels = Math.max(1, Math.round((ranges.max - ranges.min) / quantum));
  const whole = !(voxels instanceof Float32Array || voxels instanceof Float64Array) && levels <= 0xffff;
  const byteValues = voxels.BYTES_PER_ELEMENT === 1;
  // Stretching by a whole factor keeps every value exact, and gives interpolation more steps between two.
  const top = byteValues ? 0xff : 0xffff;
  return {
    byteValues,
    floats: !whole || !hasNorm16,
    valueOffset: whole ? ranges.min : ranges.value[0],
    valueScale: whole ? (quantum * top) / Math.floor(top / levels) : ranges.value[1] - ranges.value[0],
    gradientScale: ranges.gradient * GRADIENT_HEADROOM,
    // The sharpest edge that a grid can hold bends by 2 per voxel.
    bendScale: 2.5 / voxelSize(volume),
    brickSide: brickSideFor(voxels.length),
  };
}

export function encodeSlab({ volume, slices: [first, end] }: Slab, encoding: Encoding): EncodedSlab {
  const [width, height] = volume.dims;
  const area = width * height;
  const rows = Math.min(height, ROWS_AT_ONCE);
  const field = new FieldWindow(volume, [width, rows, 1]);
  const surface = new Uint8Array(4 * area * (end - first));
  const measures = new (encoding.floats ? Float32Array : Uint16Array)(2 * area * (end - first));
  const tiles: Float32Array[] = [];
  for (let k = 0; k < end - first; k++) {
    const slice = new SliceTiles(width, height, encoding.brickSide);
    for (let j = 0; j < height; j += rows) {
      // The last strip overlaps the one before, so that it fits.
      const top = Math.min(j, height - rows);
      const at = area * k + width * top;
      field.moveTo([0, top, first + k]);
      encodeRows(field, encoding, surface.subarray(4 * at), measures.subarray(2 * at));
      slice.add(field, top);
    }
    tiles.push(slice.extremes);
  }
  return { surface, measures, tiles };
}

/**
 * The weight, from 0 to 1, that a voxel's direction and bend are stored with. `share` is its gradient over a strong
 * one. Blending would be exact with a power of 1; a power of ¾ comes close, and leaves faint boundaries a few bits.
 */
function strengthOf(share: number): number {
  return share < 1 ? Math.sqrt(share * Math.sqrt(share)) : 1;
}

function encodeRows(
  { value, gradient, gradientVector, second }: FieldWindow,
  { byteValues, floats, valueOffset, valueScale, gradientScale, bendScale }: Encoding,
  surface: Uint8Array,
  measures: Uint16Array | Float32Array,
): void {
  const top = floats ? 1 : 0xffff;
  const rounding = floats ? 0 : 0.5;
  const perValue = 1 / valueScale;
  const perGradient = 1 / gradientScale;
  const perBend = 1 / bendScale;
  for (let at = 0; at < value.length; at++) {
    const magnitude = gradient[at];
    const share = magnitude * perGradient;
    const missing = Number.isNaN(value[at]);
    const level = missing ? 0 : (value[at] - valueOffset) * perValue;
    const shrink = magnitude > 0 ? (127 * strengthOf(share * GRADIENT_HEADROOM)) / magnitude : 0;
    const bend = 128 + within(127, second[at] * shrink * perBend);
    surface[4 * at] = (128.5 + gradientVector[3 * at] * shrink) | 0;
    surface[4 * at + 1] = (128.5 + gradientVector[3 * at + 1] * shrink) | 0;
    surface[4 * at + 2] = (128.5 + gradientVector[3 * at + 2] * shrink) | 0;
    surface[4 * at + 3] = ((byteValues ? level * 0xff : bend) + 0.5) | 0;
    measures[2 * at] = (byteValues ? bend / 0xff : within(-MISSING, level)) * top + rounding;
    measures[2 * at + 1] = missing ? MISSING : within(1, share) * top + rounding;
  }
}

/** Cuts a number off at plus and minus a limit, in half the time that `Math.min` and `Math.max` take. */
function within(limit: number, x: number): number {
  return x > limit ? limit : x < -limit ? -limit : x;
}
