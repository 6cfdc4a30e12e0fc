import { FieldWindow } from '../field-window';
import { voxelSize } from '../placement';
import type { VolumeRanges } from '../ranges';
import type { Slab } from '../slabs';
import type { Volume } from '../volume';
import { brickSideFor, measureTiles } from './bricks';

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
  /** A shader sees the bend, `second / gradient`, as `(bend / bendScale × 127 + 128) / 255`. */
  readonly bendScale: number;
  readonly brickSide: number;
}

export interface EncodedSlab {
  readonly surface: Uint8Array;
  readonly measures: Uint16Array | Float32Array;
  /** For each slice, what `measureTiles` gives. */
  readonly tiles: Float32Array[];
}

/** Room above the bulk of the gradients. */
const GRADIENT_HEADROOM = 8;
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
  const field = new FieldWindow(volume, [width, height, 1]);
  const surface = new Uint8Array(4 * area * (end - first));
  const measures = new (encoding.floats ? Float32Array : Uint16Array)(2 * area * (end - first));
  const tiles: Float32Array[] = [];
  for (let k = 0; k < end - first; k++) {
    field.moveTo([0, 0, first + k]);
    encodeSlice(field, encoding, surface.subarray(4 * area * k), measures.subarray(2 * area * k));
    tiles.push(measureTiles(field, width, height, encoding.brickSide));
  }
  return { surface, measures, tiles };
}

function encodeSlice(
  { value, gradient, gradientVector, second }: FieldWindow,
  { byteValues, floats, valueOffset, valueScale, gradientScale, bendScale }: Encoding,
  surface: Uint8Array,
  measures: Uint16Array | Float32Array,
): void {
  const [top, rounding] = floats ? [1, 0] : [0xffff, 0.5];
  const perValue = 1 / valueScale;
  const perGradient = 1 / gradientScale;
  const strong = gradientScale / GRADIENT_HEADROOM;
  for (let at = 0; at < value.length; at++) {
    const magnitude = gradient[at];
    const missing = Number.isNaN(value[at]);
    const level = missing ? 0 : (value[at] - valueOffset) * perValue;
    let bend = 128;
    let shrink = 0;
    if (magnitude > 0) {
      bend += 127 * Math.max(-1, Math.min(second[at] / (magnitude * bendScale), 1));
      // The direction's length is the root of its strength, so that faint boundaries keep a few bits.
      shrink = 127 / (magnitude < strong ? Math.sqrt(magnitude * strong) : magnitude);
    }
    surface[4 * at] = 128.5 + gradientVector[3 * at] * shrink;
    surface[4 * at + 1] = 128.5 + gradientVector[3 * at + 1] * shrink;
    surface[4 * at + 2] = 128.5 + gradientVector[3 * at + 2] * shrink;
    surface[4 * at + 3] = (byteValues ? level * 0xff : bend) + 0.5;
    measures[2 * at] =
      (byteValues ? bend / 0xff : Math.max(MISSING, Math.min(level, -MISSING))) * top + rounding;
    measures[2 * at + 1] = missing ? MISSING : Math.min(magnitude * perGradient, 1) * top + rounding;
  }
}
