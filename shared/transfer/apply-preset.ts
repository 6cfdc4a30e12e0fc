import { changed } from '../base/json';
import { compileLayer } from './classify';
import { hexOfRgb } from './color';
import { colorCurve, type ColorPoint, type OpacityPoint } from './curve';
import { withNewLayer } from './edits';
import type { Preset } from './formats/preset';
import { spread } from './formats/profile';
import { along, shareOf } from './handle';
import { boxAround, lengthOf, type Point, type Range } from './layer-kind';
import type { Layer } from './layer-kinds';
import type { CurvesLayer } from './layers/curves';
import { roundedTo } from './rounding';
import type { TransferFunction } from './transfer-function';

/** How many colours of a map a shape keeps. */
const colorsPerShape = 17;

/** The layer of a preset that has colours and no opacity, as every one of ParaView's own maps does. */
export function colorMapOf({ fn: { layers } }: Pick<Preset, 'fn'>): CurvesLayer | undefined {
  const layer = layers.length === 1 ? layers[0] : undefined;
  if (layer?.type !== 'curves' || !layer.colorPoints?.length) return undefined;
  return layer.opacityPoints?.length || layer.gradientPoints?.length ? undefined : layer;
}

const rangeOfPoints = (points: readonly (OpacityPoint | ColorPoint)[]): Range =>
  boxAround(points.map(([value]): Point => [value, 0])).value;

/** An opacity curve that leaves the lowest values clear, since those are usually the background. */
export function opacityRamp(range: Range): OpacityPoint[] {
  const at = (share: number): number => roundedTo(along(range, share), lengthOf(range) / 1000);
  return [
    [at(0.15), 0],
    [at(0.5), 0.08],
    [at(1), 0.8],
  ];
}

/** A colour map gets a ramp, or it would fill the whole volume. Any other preset stays as it is. */
export function withOpacity(preset: Preset): Preset {
  const map = colorMapOf(preset);
  if (!map) return preset;
  const [low, high] = preset.range;
  const opacityPoints = opacityRamp([low, high > low ? high : low + 1]);
  return { ...preset, fn: { ...preset.fn, layers: [{ name: preset.name, ...map, opacityPoints }] } };
}

/** The layer with its own opacity, and the map's colours spread over the values that it shows. */
export function recolored(layer: Layer, map: CurvesLayer, values: Range): Layer {
  const { colorPoints = [], colorSpace } = map;
  const own = rangeOfPoints(colorPoints);
  const colorAt = colorCurve(colorPoints, colorSpace ?? 'rgb');
  const color = hexOfRgb(colorAt(along(own, 0.7)));
  if (layer.type !== 'curves') {
    const colorMap = spread(own, colorsPerShape - 1).map((value) => hexOfRgb(colorAt(value)));
    return { ...layer, color, colorMap };
  }
  const shown = valuesShownBy(layer, values);
  const moved = colorPoints.map(([value, ...rest]): ColorPoint => {
    const share = shareOf(own, value) || 0;
    return [roundedTo(along(shown, share), lengthOf(shown) / 10_000), ...rest];
  });
  return changed(layer, { color, colorPoints: moved, colorSpace, colorMap: undefined });
}

/** A curve that never ends is taken up to its outermost point, or else to the end of the scan's values. */
function valuesShownBy(layer: CurvesLayer, values: Range): Range {
  const [first, last] = rangeOfPoints(layer.opacityPoints ?? []);
  const [from, to] = compileLayer(layer)?.support.value ?? values;
  const low = Math.max(first, from);
  const high = Math.min(last, to);
  return low < high ? [low, high] : values;
}

/** Puts the layers of another function on top. They look as dense as they did in that function. */
export function withLayersOf(fn: TransferFunction, other: TransferFunction, name: string): TransferFunction {
  const ratio = (fn.unitDistance ?? 1) / (other.unitDistance ?? 1);
  const converted = (opacity: number): number =>
    ratio === 1 ? opacity : Number((1 - (1 - opacity) ** ratio).toPrecision(4));
  const convert = (layer: Layer): Layer => {
    const { opacity = 1 } = layer;
    if (ratio === 1) return layer;
    if (layer.type !== 'curves' || !layer.opacityPoints) return { ...layer, opacity: converted(opacity) };
    const opacityPoints = layer.opacityPoints.map(([value, own, ...easing]): OpacityPoint => [
      value,
      converted(own * opacity),
      ...easing,
    ]);
    return changed(layer, { opacityPoints, opacity: undefined });
  };
  return other.layers.reduce((whole, layer) => withNewLayer(whole, { name, ...convert(layer) }), fn);
}
