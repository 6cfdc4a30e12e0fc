import * as z from 'zod/mini';
import type { Color3 } from './color';
import type { Handle } from './handle';

export type Range = [low: number, high: number];
/** A place in a transfer function, in data units. */
export type Point = [value: number, gradient: number];
export interface Box {
  readonly value: Range;
  readonly gradient: Range;
}

export const fraction = z.number().check(z.gte(0), z.lte(1));
export const positive = z.number().check(z.positive());
export const point = z.tuple([z.number(), z.number()]);
export const range = point.check(
  z.refine(([low, high]) => low < high, 'the first number must be less than the second'),
);
export const hexColor = z.string().check(z.regex(/^#[0-9a-f]{6}$/i, 'expected a colour such as "#ff8800"'));

/** What every layer has. */
export const layerFields = {
  name: z.optional(z.string()),
  /** White if absent. Colours that the layer holds itself (stops, colour points) take its place. */
  color: z.optional(hexColor),
  /** Colours spread evenly over the values that the shape covers. They take the place of any other colour. */
  colorMap: z.optional(z.array(hexColor).check(z.minLength(2))),
  /** Scales the whole layer; 1 if absent. */
  opacity: z.optional(fraction),
  /** The share of the opacity that is lost away from a boundary's centre; 0 if absent. */
  emphasis: z.optional(fraction),
  hidden: z.optional(z.boolean()),
  /** While any shown layer is solo, only solo layers count. */
  solo: z.optional(z.boolean()),
};

/** A layer's shape, ready to be sampled. */
export interface Field {
  /** Opacity is zero outside it. Its sides may be infinite. */
  readonly support: Box;
  /** The width of the narrowest feature along each axis; infinite along an axis that it ignores. */
  readonly finest: Point;
  /** Values at which the shape has a peak, a corner or a step, in no order. */
  readonly knots: readonly number[];
  /**
   * The opacity at a point inside the support. `color` arrives holding the layer's colour, which a shape
   * with colours of its own overwrites. Quickest when `value` is the same as in the call before.
   */
  opacityAt(value: number, gradient: number, color: Color3): number;
}

/** Moves and stretches the plane of a transfer function: `x × scale + offset` along each axis. */
export interface Stretch {
  readonly scale: Point;
  readonly offset: Point;
}

export interface LayerKind<Layer> {
  readonly label: string;
  readonly schema: z.ZodMiniType<Layer>;
  /** A new layer that fills a box. */
  create(box: Box): Layer;
  compile(layer: Layer, color: Color3): Field;
  stretch(layer: Layer, by: Stretch): Layer;
  /** Adjusts a layer's other numbers so that it stays valid after one was typed. */
  retyped?(layer: Layer, typed: Layer): Layer;
  /** Its nodes and edges, in a view of the plane. */
  handles(layer: Layer, view: Box): Handle<Layer>[];
}

export function stretchPoint([value, gradient]: Point, { scale, offset }: Stretch): Point {
  return [value * scale[0] + offset[0], gradient * scale[1] + offset[1]];
}

export const lengthOf = ([low, high]: Range): number => high - low;
export const middleOf = ([low, high]: Range): number => (low + high) / 2;

/** The smallest box that holds the points; inside out if there are none. */
export function boxAround(points: Iterable<Point>): Box {
  const value: Range = [Infinity, -Infinity];
  const gradient: Range = [Infinity, -Infinity];
  for (const [v, g] of points) {
    [value[0], value[1]] = [Math.min(value[0], v), Math.max(value[1], v)];
    [gradient[0], gradient[1]] = [Math.min(gradient[0], g), Math.max(gradient[1], g)];
  }
  return { value, gradient };
}

export function boxHolds({ value, gradient }: Box, v: number, g: number): boolean {
  return v >= value[0] && v <= value[1] && g >= gradient[0] && g <= gradient[1];
}

/** The least gap between neighbours that is not zero; infinite if there is none. */
export function leastGap(numbers: readonly number[]): number {
  const sorted = Float64Array.from(numbers).sort();
  return sorted.reduce(
    (least, x, i) => (i > 0 && x > sorted[i - 1] ? Math.min(least, x - sorted[i - 1]) : least),
    Infinity,
  );
}

/** The soft profile of ellipses and brushes, from a squared distance in radii. */
export function falloff(distanceSquared: number): number {
  return distanceSquared < 1 ? (1 - distanceSquared) ** 2 : 0;
}
