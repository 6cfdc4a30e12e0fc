import { MathUtils, Matrix4, Vector3 } from 'three';
import type { Widget } from '../../../stage/widget';
import type { Pixels } from '../../../transfer/view/pictures';
import { voxelSize } from '../../../volume/placement';
import type { Scan } from '../../../volume/scan';
import { channelsOf, pairOf, samplerOf } from '../channels';
import { scans, subjectToWorld, volumeOf, worldToIndex } from '../scan';
import { classifierFor, shownFunctionOf } from '../shown-function';
import { functionOn } from '../transfer-function';
import { type Slice, windowOf } from './slice-fields';

/** A picture has up to four pixels for each voxel within the first size, and at most one beyond it. */
const SMOOTH_SIDE = 512;
const LONGEST_SIDE = 1024;
/** How much of the grey an opaque layer covers, as on a cut face. */
const TINT = 0.8;

interface PixelGrid {
  readonly width: number;
  readonly height: number;
  /** From a pixel's column and row, counted from the top left, to the world. */
  readonly toWorld: Matrix4;
}

/** Works something out again only when one of the things that it follows from is another. */
class Memo<Result> {
  readonly #known = new WeakMap<Slice, { inputs: readonly unknown[]; result: Result }>();

  of(slice: Slice, inputs: readonly unknown[], compute: () => Result): Result {
    const known = this.#known.get(slice);
    const isSame = known?.inputs.length === inputs.length && inputs.every((x, n) => x === known.inputs[n]);
    const result = isSame ? known.result : compute();
    this.#known.set(slice, { inputs, result });
    return result;
  }
}

const values = new Memo<Float32Array>();
const tints = new Memo<Float32Array>();
const pictures = new Memo<Pixels>();

/**
 * What a slice shows, which is clear outside the scan. It is made from the scan's own voxels, so it needs no
 * WebGL and stays exact where the GPU holds a smaller copy. It is the same object until it looks different.
 */
export function pictureOf(slice: Slice): Pixels | undefined {
  const volume = volumeOf(slice);
  const scan = scans.of(volume);
  const { window, level } = windowOf(slice);
  if (!volume || !scan || window === undefined || level === undefined) return undefined;
  const grid = gridOf(slice, volume, scan);
  const toIndex = worldToIndex(volume, scan).multiply(grid.toWorld);
  const inputs = [scan, volume.props.smooth, grid.width, grid.height, ...toIndex.elements];
  const greys = values.of(slice, inputs, () => {
    const sampler = samplerOf(volume, scan);
    const found = new Float32Array(grid.width * grid.height);
    forEachPixel(grid, toIndex, (pixel, i, j, k) => (found[pixel] = sampler.valueAt(i, j, k)));
    return found;
  });
  const tint = slice.props.tinted ? tintOf(slice, volume, grid) : undefined;
  return pictures.of(slice, [greys, tint, window, level], () => {
    const data = new Uint8ClampedArray(4 * greys.length);
    for (let pixel = 0, at = 0; pixel < greys.length; pixel++, at += 4) {
      if (Number.isNaN(greys[pixel])) continue;
      const grey = MathUtils.clamp((greys[pixel] - level) / window + 0.5, 0, 1) * (1 - (tint?.[at + 3] ?? 0));
      for (let part = at; part < at + 3; part++) data[part] = 255 * (grey + (tint?.[part] ?? 0));
      data[at + 3] = 255;
    }
    return { width: grid.width, height: grid.height, data };
  });
}

function gridOf(slice: Slice, volume: Widget, scan: Scan): PixelGrid {
  const rectangle = slice.matrix.clone().scale(new Vector3(slice.props.width, slice.props.height, 1));
  const inSubject = subjectToWorld(volume, scan).invert().multiply(rectangle);
  const sides = new Vector3().setFromMatrixScale(inSubject).divideScalar(voxelSize(scan.volume));
  const longest = Math.max(sides.x, sides.y);
  const perVoxel = Math.min(MathUtils.clamp(SMOOTH_SIDE / longest, 1, 4), LONGEST_SIDE / longest);
  const width = Math.max(1, Math.round(sides.x * perVoxel));
  const height = Math.max(1, Math.round(sides.y * perVoxel));
  const toRectangle = new Matrix4()
    .makeScale(1 / width, -1 / height, 1)
    .setPosition(0.5 / width - 0.5, 0.5 - 0.5 / height, 0);
  return { width, height, toWorld: rectangle.multiply(toRectangle) };
}

function forEachPixel(
  { width, height }: PixelGrid,
  { elements: m }: Matrix4,
  visit: (pixel: number, i: number, j: number, k: number) => void,
): void {
  for (let row = 0; row < height; row++) {
    const i = m[12] + row * m[4];
    const j = m[13] + row * m[5];
    const k = m[14] + row * m[6];
    for (let column = 0; column < width; column++)
      visit(row * width + column, i + column * m[0], j + column * m[1], k + column * m[2]);
  }
}

/** Premultiplied colour and cover. The slice's own volume counts even if it is hidden; other channels do not. */
function tintOf(slice: Slice, volume: Widget, grid: PixelGrid): Float32Array {
  const channels = channelsOf(volume).flatMap((widget) => {
    const scan = scans.of(widget);
    if (!scan || (widget !== volume && !widget.visible)) return [];
    const toIndex = worldToIndex(widget, scan).multiply(grid.toWorld);
    return [{ widget, scan, toIndex, fn: shownFunctionOf(widget, scan) }];
  });
  const inputs = channels.flatMap(({ widget, scan, toIndex, fn }) => [
    ...[scan, fn, widget.props.smooth, pairOf(functionOn(widget))?.second],
    ...toIndex.elements,
  ]);
  return tints.of(slice, [grid.width, grid.height, ...inputs], () => {
    const tint = new Float32Array(4 * grid.width * grid.height);
    const weights = new Float32Array(grid.width * grid.height);
    for (const { widget, scan, toIndex, fn } of channels) {
      const classify = classifierFor(widget, scan, fn);
      forEachPixel(grid, toIndex, (pixel, i, j, k) => {
        const rgba = classify(i, j, k);
        if (!rgba) return;
        const cover = TINT * Math.sqrt(rgba[3]);
        for (let part = 0; part < 3; part++) tint[4 * pixel + part] += cover * rgba[part];
        tint[4 * pixel + 3] += cover * (1 - tint[4 * pixel + 3]);
        weights[pixel] += cover;
      });
    }
    // As along a ray, the colour is the weighted mean of the channels, whatever their order.
    weights.forEach((weight, pixel) => {
      for (let part = 0; part < 3 && weight > 0; part++)
        tint[4 * pixel + part] *= tint[4 * pixel + 3] / weight;
    });
    return tint;
  });
}
