import { type Color3, rgbOfHex } from './color';
import { colorCurve, type ColorPoint } from './curve';
import { along } from './handle';
import { type Field, boxHolds, boxAround, type Point } from './layer-kind';
import { type Layer, kindOf } from './layer-kinds';
import { type TransferFunction, shownLayers } from './transfer-function';

/** sRGB, not premultiplied, then opacity per the function's `unitDistance`. */
export type Rgba = [r: number, g: number, b: number, opacity: number];

/** A layer's field with its colour and opacity applied, zero outside its support. */
export interface CompiledLayer extends Field {
  readonly emphasis: number;
}

const compiled = new WeakMap<Layer, CompiledLayer | undefined>();

/** The same object for as long as the layer is, so it can key a cache. */
export function compileLayer(layer: Layer): CompiledLayer | undefined {
  if (!compiled.has(layer)) compiled.set(layer, compile(layer));
  return compiled.get(layer);
}

function compile(layer: Layer): CompiledLayer | undefined {
  const { opacity = 1, emphasis = 0 } = layer;
  const color = rgbOfHex(layer.color ?? '#ffffff');
  const shape = kindOf(layer)?.compile(layer, color);
  const field = shape && layer.colorMap ? withColorMap(shape, layer.colorMap) : shape;
  return (
    field && {
      ...field,
      emphasis,
      opacityAt(value, gradient, out) {
        if (!boxHolds(field.support, value, gradient)) return 0;
        out[0] = color[0];
        out[1] = color[1];
        out[2] = color[2];
        return opacity * field.opacityAt(value, gradient, out);
      },
    }
  );
}

function withColorMap(field: Field, colors: readonly string[]): Field {
  const values = boxAround(field.knots.map((value): Point => [value, 0])).value;
  if (!(values[0] < values[1])) return field;
  const points = colors.map((hex, index): ColorPoint => [
    along(values, index / (colors.length - 1)),
    ...rgbOfHex(hex),
  ]);
  const colorAt = colorCurve(points, 'rgb');
  return {
    ...field,
    opacityAt(value, gradient, color) {
      const opacity = field.opacityAt(value, gradient, color);
      if (opacity > 0) Object.assign(color, colorAt(value));
      return opacity;
    },
  };
}

/** False if the layer is the same at every gradient. */
export function usesGradient({ finest, support }: CompiledLayer): boolean {
  return Number.isFinite(finest[1]) || support.gradient.some(Number.isFinite);
}

/** The layers that can show anything. */
export function compileLayers(fn: TransferFunction): CompiledLayer[] {
  return shownLayers(fn)
    .flatMap((layer) => (layer.opacity === 0 ? [] : (compileLayer(layer) ?? [])))
    .filter(({ support: { value, gradient } }) => value[0] <= value[1] && gradient[0] <= gradient[1]);
}

/**
 * 1 at the centre of a boundary, falling to 0 away from it. Across a blurred edge the ratio of second
 * derivative to gradient grows with the distance from the centre, whatever the edge's contrast.
 */
export function centrality(fn: TransferFunction, gradient: number, secondDerivative: number): number {
  if (secondDerivative === 0) return 1;
  return Math.max(0, 1 - (Math.abs(secondDerivative) * (fn.emphasisDistance ?? 1)) / gradient);
}

/** Where layers overlap, colour is the opacity-weighted mean and opacity is `1 − Π(1 − α)`. */
export function combineLayers(
  layers: readonly CompiledLayer[],
  value: number,
  gradient: number,
  central = 1,
): Rgba {
  const color: Color3 = [0, 0, 0];
  let r = 0;
  let g = 0;
  let b = 0;
  let weight = 0;
  let clear = 1;
  for (const layer of layers) {
    const opacity = layer.opacityAt(value, gradient, color) * (1 - layer.emphasis * (1 - central));
    r += opacity * color[0];
    g += opacity * color[1];
    b += opacity * color[2];
    weight += opacity;
    clear *= 1 - opacity;
  }
  return weight > 0 ? [r / weight, g / weight, b / weight, 1 - clear] : [0, 0, 0, 0];
}

const layersOf = new WeakMap<TransferFunction, CompiledLayer[]>();

/** The exact colour and opacity of a sample. Tables and shaders approximate this. */
export function classify(fn: TransferFunction, value: number, gradient: number, secondDerivative = 0): Rgba {
  const layers = layersOf.get(fn) ?? compileLayers(fn);
  layersOf.set(fn, layers);
  return combineLayers(layers, value, gradient, centrality(fn, gradient, secondDerivative));
}
