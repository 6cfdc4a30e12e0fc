import { MathUtils } from 'three';
import * as z from 'zod/mini';
import type { Color3 } from './color';
import { type Blend, type ColorSpace, colorSpaces } from './color-spaces';
import { fraction } from './layer-kind';

const easing = [z.optional(fraction), z.optional(fraction)] as const;

/** `[x, opacity]`, then optionally the midpoint and sharpness of the span to its right, as in VTK. */
export const opacityPoint = z.tuple([z.number(), fraction, ...easing]);
/** `[x, r, g, b]`, then optionally midpoint and sharpness. */
export const colorPoint = z.tuple([z.number(), fraction, fraction, fraction, ...easing]);

export type OpacityPoint = z.infer<typeof opacityPoint>;
export type ColorPoint = z.infer<typeof colorPoint>;

/** Points with the same `x` keep their order, and make a step. */
export function inOrder<Point extends OpacityPoint | ColorPoint>(points: readonly Point[]): Point[] {
  return [...points].sort((a, b) => a[0] - b[0]);
}

/** The curve keeps its end values beyond its ends. With no points it is 1 everywhere. */
export function opacityCurve(unordered: readonly OpacityPoint[]): (x: number) => number {
  const points = inOrder(unordered);
  if (points.length === 0) return () => 1;
  return (x) => {
    const next = firstAtOrAfter(points, x);
    if (next === 0 || next === points.length) return points[Math.max(0, next - 1)][1];
    const [x0, y0, midpoint = 0.5, sharpness = 0] = points[next - 1];
    const [x1, y1] = points[next];
    const along = sharpened(throughMidpoint((x - x0) / (x1 - x0), midpoint), sharpness);
    return MathUtils.lerp(y0, y1, hermite(along, sharpness));
  };
}

/** The curve keeps its end colours beyond its ends. It needs at least one point. */
export function colorCurve(unordered: readonly ColorPoint[], space: ColorSpace): (x: number) => Color3 {
  const points = inOrder(unordered);
  const colors = points.map(([, r, g, b]): Color3 => [r, g, b]);
  const blends: Blend[] = [];
  return (x) => {
    const next = firstAtOrAfter(points, x);
    if (next === 0 || next === points.length) return colors[Math.max(0, next - 1)];
    const [x0, , , , midpoint = 0.5, sharpness = 0] = points[next - 1];
    const along = sharpened(throughMidpoint((x - x0) / (points[next][0] - x0), midpoint), sharpness);
    if (sharpness > 0.99) return colors[next - 1 + along];
    const blend = (blends[next] ??= colorSpaces[space](colors[next - 1], colors[next]));
    // VTK leaves the Hermite step out of diverging maps.
    return blend(space === 'diverging' ? along : hermite(along, sharpness));
  };
}

function firstAtOrAfter(points: readonly (OpacityPoint | ColorPoint)[], x: number): number {
  let low = 0;
  let high = points.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle][0] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Bends 0…1 so that `midpoint` lands on one half. */
export function throughMidpoint(t: number, midpoint: number): number {
  const middle = MathUtils.clamp(midpoint, 0.00001, 0.99999);
  return t < middle ? (0.5 * t) / middle : 0.5 + (0.5 * (t - middle)) / (1 - middle);
}

function sharpened(t: number, sharpness: number): number {
  if (sharpness < 0.01) return t;
  if (sharpness > 0.99) return t < 0.5 ? 0 : 1;
  const power = 1 + 10 * sharpness;
  return t < 0.5 ? 0.5 * (2 * t) ** power : 1 - 0.5 * (2 - 2 * t) ** power;
}

/** From 0 to 1, with the slope `1 − sharpness` at both ends. */
function hermite(t: number, sharpness: number): number {
  return sharpness < 0.01 ? t : MathUtils.lerp(t, t * t * (3 - 2 * t), sharpness);
}
