import { MathUtils } from 'three';
import type { JointHistogram } from '../../volume/histogram';
import { type CompiledLayer, combineLayers, compileLayers, type Rgba, usesGradient } from '../classify';
import { rgbOfHex } from '../color';
import type { ColorSpace } from '../color-spaces';
import { colorCurve, type ColorPoint, inOrder, opacityCurve, type OpacityPoint } from '../curve';
import { boxAround, type Point, type Range } from '../layer-kind';
import type { CurvesLayer } from '../layers/curves';
import { shownLayers, type TransferFunction } from '../transfer-function';
import { colorPointsOf, opacityPointsOf, traced } from './resample';
import { weightedProjection } from './weighted-projection';

/** A function as one-dimensional formats see it. Each curve is in order and has at least one point. */
export interface Profile {
  readonly range: Range;
  readonly opacityPoints: OpacityPoint[];
  readonly colorPoints: ColorPoint[];
  readonly colorSpace: ColorSpace;
  readonly gradientPoints?: OpacityPoint[];
  /** How shapes that vary with the gradient were reduced to curves, if there were any. */
  readonly projection?: 'mostOpaque' | 'weighted';
}

/** Twice this is a twentieth of an 8-bit step. */
const fineTolerance = 1e-4;
const projectionTolerance = 1e-3;
/** Means over a histogram are noisy, and following their colours closely would take hundreds of points. */
const weightedTolerance = 0.01;
const gradientsPerLayer = 64;

/** With a scan's histogram, each value gets the mean of what the function gives the voxels of that value. */
export function profileOf(fn: TransferFunction, histogram?: JointHistogram): Profile {
  const layers = shownLayers(fn);
  if (layers.length === 1 && layers[0].type === 'curves' && !layers[0].colorMap)
    return curvesProfile(layers[0]);
  const samples = histogram && compileLayers(fn).some(usesGradient) ? weightedProjection(fn, histogram) : [];
  if (samples.length === 0) return mergedProfile(fn);
  return { ...profileThrough(samples, weightedTolerance), projection: 'weighted' };
}

/** Each sample is a value, then its colour and opacity. */
function profileThrough(samples: readonly (readonly number[])[], colorTolerance: number): Profile {
  const visible = samples.filter((sample) => sample[4] > 0);
  return {
    range: rangeAround(samples.map(([value]) => value)),
    opacityPoints: opacityPointsOf(samples, projectionTolerance),
    colorPoints: colorPointsOf(visible.length > 0 ? visible : samples, colorTolerance),
    colorSpace: 'rgb',
  };
}

/** The colour is given even where the opacity is zero. */
export function samplerOf({ colorPoints, colorSpace, opacityPoints }: Profile): (value: number) => Rgba {
  const colorAt = colorCurve(colorPoints, colorSpace);
  const opacityAt = opacityCurve(opacityPoints);
  return (value) => [...colorAt(value), opacityAt(value)];
}

function rangeAround(values: readonly number[]): Range {
  if (values.length === 0) return [0, 1];
  const [low, high] = boxAround(values.map((value): Point => [value, 0])).value;
  return [low, high > low ? high : low + 1];
}

function curvesProfile(layer: CurvesLayer): Profile {
  const {
    opacityPoints = [],
    colorPoints = [],
    gradientPoints = [],
    colorSpace = 'rgb',
    opacity = 1,
  } = layer;
  const range = rangeAround([...opacityPoints, ...colorPoints].map(([x]) => x));
  const opacities =
    opacityPoints.length > 0 ? inOrder(opacityPoints) : range.map((x): OpacityPoint => [x, 1]);
  const flatColor = range.map((x): ColorPoint => [x, ...rgbOfHex(layer.color ?? '#ffffff')]);
  return {
    range,
    opacityPoints: opacities.map(([x, own, ...easing]) => [x, own * opacity, ...easing]),
    colorPoints: colorPoints.length > 0 ? inOrder(colorPoints) : flatColor,
    colorSpace,
    gradientPoints: gradientPoints.some(([, factor]) => factor !== 1) ? inOrder(gradientPoints) : undefined,
  };
}

function mergedProfile(fn: TransferFunction): Profile {
  const layers = compileLayers(fn);
  const knots = layers.flatMap((layer) => [...layer.knots, ...layer.support.value]).filter(Number.isFinite);
  const [low, high] = rangeAround(knots);
  // A shape that begins at full opacity needs a clear point beside it, or the curve's end would carry on.
  const margin = (high - low) * 1e-6;
  const range: Range = [low - margin, high + margin];
  const gradients = gradientsToTry(fn, layers);
  const mostOpaque = (value: number): Rgba =>
    gradients
      .map((gradient) => combineLayers(layers, value, gradient))
      .reduce((best, next) => (next[3] > best[3] + 1e-9 ? next : best));
  const samples = traced(
    mostOpaque,
    [...knots, ...range, ...spread([low, high], 128)],
    projectionTolerance,
    12,
  );
  return {
    ...profileThrough(samples, projectionTolerance),
    ...(gradients.length > 1 && { projection: 'mostOpaque' }),
  };
}

function gradientsToTry(fn: TransferFunction, layers: readonly CompiledLayer[]): number[] {
  const acrossShapes = layers.flatMap(({ support: { gradient } }) =>
    gradient.every(Number.isFinite) ? spread(gradient, gradientsPerLayer) : [],
  );
  const atKnots = shownLayers(fn).flatMap((layer) =>
    layer.type === 'curves' ? (layer.gradientPoints ?? []).map(([x]) => x) : [],
  );
  return [...new Set([0, ...acrossShapes, ...atKnots])].filter((gradient) => gradient >= 0);
}

/** Both ends and the places between `parts` equal parts. */
export function spread([low, high]: Range, parts: number): number[] {
  return Array.from({ length: parts + 1 }, (_, index) => MathUtils.lerp(low, high, index / parts));
}

/** VTK keeps only one point at each value, so the second of a step is moved along by a hair. */
export function withDistinctValues<Knot extends OpacityPoint | ColorPoint>(points: readonly Knot[]): Knot[] {
  let last = -Infinity;
  return points.map((point) => {
    last = point[0] > last ? point[0] : last + Math.max(Math.abs(last), 1) * 1e-13;
    return Object.assign([], point, [last]);
  });
}

function isEased([midpoint = 0.5, sharpness = 0]: readonly (number | undefined)[]): boolean {
  return midpoint !== 0.5 || sharpness !== 0;
}

export function hasEasedColors({ colorPoints }: Profile): boolean {
  return colorPoints.some((point) => isEased(point.slice(4)));
}

/** The same curve with straight spans only. */
export function plainOpacities(curve: readonly OpacityPoint[]): OpacityPoint[] {
  const points = withDistinctValues(curve);
  if (!points.some((point) => isEased(point.slice(2)))) return points.map(([x, opacity]) => [x, opacity]);
  const at = opacityCurve(points);
  return opacityPointsOf(
    traced(
      (x) => [at(x)],
      points.map(([x]) => x),
      fineTolerance,
      36,
    ),
    fineTolerance,
  );
}

/** The same colours with spans that are straight in RGB. */
export function plainColors(profile: Profile): ColorPoint[] {
  const points = withDistinctValues(profile.colorPoints);
  if (profile.colorSpace === 'rgb' && !hasEasedColors(profile))
    return points.map(([x, r, g, b]) => [x, r, g, b]);
  return colorPointsOf(
    traced(
      colorCurve(points, profile.colorSpace),
      points.map(([x]) => x),
      fineTolerance,
      36,
    ),
    fineTolerance,
  );
}
