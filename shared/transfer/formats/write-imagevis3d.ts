import { MathUtils } from 'three';
import { type CompiledLayer, combineLayers, compileLayer, usesGradient } from '../classify';
import { along, shareOf } from '../handle';
import { type Box, lengthOf, type Point, type Range } from '../layer-kind';
import type { LayerOf } from '../layer-kinds';
import { shownLayers, type TransferFunction } from '../transfer-function';
import { spread } from './profile';
import { simplified, traced } from './resample';

/** A polygon of the file. Its places run from 0 to 1 across the axes, upwards. */
interface Swatch {
  readonly isRadial: boolean;
  readonly corners: readonly Point[];
  readonly from: Point;
  readonly to: Point;
  /** Position, red, green, blue and opacity. */
  readonly stops: readonly (readonly number[])[];
}

const tableSide = 256;
const stripsPerShape = 32;
const tolerance = 2e-3;

/**
 * ImageVis3D's `.2dt`, whose polygons cover both axes. It has only linear and radial fills, so any other shape
 * is cut into strips along the gradient axis. `axes` is what the file's unit square stands for, and `distance`
 * is the length that its opacities are per.
 */
export function writeImageVis3d(fn: TransferFunction, axes: Box, distance: number): string {
  const exponent = distance / (fn.unitDistance ?? 1);
  const swatches = shownLayers(fn).flatMap((layer) => {
    const compiled = compileLayer(layer);
    const whole = layer.type === 'polygon' && !layer.colorMap ? polygonSwatch(layer, axes) : undefined;
    return whole ?? (compiled ? stripsOf(compiled, axes) : []);
  });
  const line = (numbers: readonly number[]): string => numbers.map((x) => Number(x.toFixed(6))).join(' ');
  const flipped = ([x, y]: Point): number[] => [x, 1 - y];
  const lines = [
    `${tableSide} ${tableSide}`,
    tableSide,
    ...Array<string>(tableSide).fill('0 0 0 0'),
    swatches.length,
    ...swatches.flatMap(({ isRadial, corners, from, to, stops }) => [
      Number(isRadial),
      corners.length,
      ...corners.map((corner) => line(flipped(corner))),
      line([...flipped(from), ...flipped(to)]),
      stops.length,
      ...stops.map(([at, r, g, b, opacity]) => line([at, r, g, b, 1 - (1 - opacity) ** exponent])),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}

/** Undefined if the fill's angles or circles would be other ones in the unit square. */
function polygonSwatch(layer: LayerOf<'polygon'>, axes: Box): Swatch | undefined {
  const { fill, opacity = 1 } = layer;
  const aspect = lengthOf(axes.gradient) / lengthOf(axes.value);
  if (!fill || Math.abs((fill.aspect ?? 1) / aspect - 1) > 1e-3) return undefined;
  const place = ([value, gradient]: Point): Point => [
    shareOf(axes.value, value),
    shareOf(axes.gradient, gradient),
  ];
  return {
    isRadial: fill.type === 'radial',
    corners: layer.points.map(place),
    from: place(fill.from),
    to: place(fill.to),
    stops: fill.stops.map(([at, r, g, b, own]) => [at, r, g, b, own * opacity]),
  };
}

function stripsOf(layer: CompiledLayer, axes: Box): Swatch[] {
  const values = overlapOf(layer.support.value, axes.value);
  const gradients = overlapOf(layer.support.gradient, axes.gradient);
  if (!(values[0] < values[1] && gradients[0] < gradients[1])) return [];
  const edges = spread(gradients, usesGradient(layer) ? stripsPerShape : 1);
  const [left, right] = values.map((value) => shareOf(axes.value, value));
  return edges.slice(1).flatMap((upper, strip): Swatch[] => {
    const stops = stopsAcross(layer, values, (edges[strip] + upper) / 2);
    if (stops.length === 0) return [];
    const bottom = shareOf(axes.gradient, edges[strip]);
    const top = shareOf(axes.gradient, upper);
    const corners: Point[] = [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ];
    return [{ isRadial: false, corners, from: corners[0], to: corners[1], stops }];
  });
}

const overlapOf = (a: Range, b: Range): Range => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

/** None if the layer shows nothing at this gradient. */
function stopsAcross(layer: CompiledLayer, values: Range, gradient: number): (readonly number[])[] {
  const knots = layer.knots.map((value) => MathUtils.clamp(shareOf(values, value), 0, 1));
  const rgbaAt = (share: number): number[] => combineLayers([layer], along(values, share), gradient);
  const samples = traced(rgbaAt, [...knots, ...spread([0, 1], 64)], tolerance, 8);
  let color = samples.find((sample) => sample[4] > 0)?.slice(1, 4);
  if (!color) return [];
  // A clear stop takes the colour of the one before it, or the fill would darken towards it.
  const colored = samples.map((sample) => {
    if (sample[4] > 0) color = sample.slice(1, 4);
    return [sample[0], ...(color ?? []), sample[4]];
  });
  return simplified(colored, tolerance);
}
