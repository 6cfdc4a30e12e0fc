import { MathUtils } from 'three';
import type { Box, Point, Range } from './layer-kind';

/** A node or edge by which a layer is shaped, in data units. Each edit starts from the layer that listed it. */
export interface Handle<Layer> {
  /** Unique within the layer. */
  readonly name: string;
  readonly at: Point;
  /** The other end, if it is an edge. */
  readonly to?: Point;
  /** The layer's if absent. */
  readonly color?: string;
  /** What dragging does, for the status bar. */
  readonly hint: string;
  drag(by: Point): Layer;
  /** Adds a point here, on an edge. */
  split?(at: Point): Layer;
  remove?(): Layer;
}

/** No drag makes a shape smaller than this share of the view, so that it can always be grabbed again. */
export function leastSize({ value, gradient }: Box): Point {
  return [(value[1] - value[0]) / 500, (gradient[1] - gradient[0]) / 500];
}

export const plus = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];

export function within({ value, gradient }: Box, [v, g]: Point): Point {
  return [MathUtils.clamp(v, ...value), MathUtils.clamp(g, ...gradient)];
}

export function replaced<Item>(items: readonly Item[], index: number, item: Item): Item[] {
  return items.map((old, i) => (i === index ? item : old));
}

export function without<Item>(items: readonly Item[], index: number): Item[] {
  return items.filter((_, i) => i !== index);
}

/** Opacity is shown and dragged on a cubic scale, where the lowest tenth of the way covers a thousandth. */
export const heightOfOpacity = (opacity: number): number => Math.cbrt(opacity);
export const opacityOfHeight = (height: number): number =>
  Number((MathUtils.clamp(height, 0, 1) ** 3).toPrecision(3));

export const along = ([low, high]: Range, share: number): number => low + (high - low) * share;
export const shareOf = ([low, high]: Range, x: number): number => (x - low) / (high - low);
