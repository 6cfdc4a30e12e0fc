import type { Probe } from '../volume/sampling';
import { unusedName, withLayer, withNewLayer } from './edits';
import { type Box, type Point, boxAround, lengthOf } from './layer-kind';
import { layerKinds } from './layer-kinds';
import type { Stroke } from './layers/paint';
import { roundedTo } from './rounding';
import type { TransferFunction } from './transfer-function';

/** A soft spot that follows the probe. It is no part of the function until it is painted or dropped. */
export interface Brush {
  readonly at: Point;
  readonly radius: Point;
  readonly color: string;
  /** True if the user chose the colour. Otherwise paint takes the colour of its layer. */
  readonly isChosen?: boolean;
}

/** One material scatters further up the gradient axis than along the value axis, as a share of each. */
const tallness = 2.5;
/** The least size of a brush that fits itself to the probe, as a share of the value axis. */
const leastSize = 0.06;

/** `size` is the radius as a share of the value axis of `extent`. */
export function radiusOfSize(size: number, extent: Box): Point {
  return [size * lengthOf(extent.value), tallness * size * lengthOf(extent.gradient)];
}

/** Wide enough to show all eight voxels around the probe. */
export function radiusOfSpread({ corners }: Probe, extent: Box): Point {
  const spread = boxAround(corners.map(({ value, gradient }): Point => [value, gradient]));
  const least = radiusOfSize(leastSize, extent);
  return [
    Math.max(1.5 * lengthOf(spread.value), least[0]),
    Math.max(1.5 * lengthOf(spread.gradient), least[1]),
  ];
}

export function strokeAlong(path: readonly Point[], radius: Point): Stroke {
  return {
    radius: [roundedTo(radius[0], radius[0] / 100), roundedTo(radius[1], radius[1] / 100)],
    path: path.flatMap((point) => point.map((x, axis) => roundedTo(x, radius[axis] / 100))),
  };
}

/** Adds a stroke to the paint layer at `preferred`, or else to the topmost one in view, or else to a new one. */
export function withStroke(
  fn: TransferFunction,
  stroke: Stroke,
  color: string,
  preferred = -1,
): TransferFunction {
  const index = paintLayerIndex(fn, preferred);
  const layer = fn.layers.at(index < 0 ? Infinity : index);
  if (layer?.type === 'paint') return withLayer(fn, index, { ...layer, strokes: [...layer.strokes, stroke] });
  return stroke.erase ? fn : withNewLayer(fn, { type: 'paint', color, strokes: [stroke] });
}

function paintLayerIndex({ layers }: TransferFunction, preferred = -1): number {
  const open = layers.map(({ type, hidden }) => type === 'paint' && !hidden);
  return open[preferred] ? preferred : open.lastIndexOf(true);
}

export function painted(
  fn: TransferFunction,
  { at, radius, color, isChosen }: Brush,
  preferred?: number,
): TransferFunction {
  const stroke = { ...strokeAlong([at], radius), ...(isChosen && { color }) };
  return withStroke(fn, stroke, color, preferred);
}

/** An ellipse shows exactly what the brush did. */
export function dropped(fn: TransferFunction, { at, radius, color }: Brush): TransferFunction {
  const around = (axis: number): Point => [
    roundedTo(at[axis] - radius[axis], radius[axis] / 100),
    roundedTo(at[axis] + radius[axis], radius[axis] / 100),
  ];
  const ellipse = layerKinds.ellipse.create({ value: around(0), gradient: around(1) });
  const name = unusedName(fn, `Around ${roundedTo(at[0], radius[0] / 10)}`.replace('-', '−'));
  return withNewLayer(fn, { ...ellipse, name, color });
}

export function withoutPaint(fn: TransferFunction): TransferFunction {
  return { ...fn, layers: fn.layers.filter(({ type }) => type !== 'paint') };
}
