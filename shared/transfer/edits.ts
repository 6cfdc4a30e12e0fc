import { MathUtils } from 'three';
import { compileLayer } from './classify';
import { hexOfRgb, hsvOfRgb, rgbOfHex, rgbOfHsv } from './color';
import { along, heightOfOpacity, opacityOfHeight, replaced } from './handle';
import { type Box, type Point, lengthOf } from './layer-kind';
import { type Layer, type LayerType, kindOf, layerKinds } from './layer-kinds';
import { roundedTo } from './rounding';
import type { TransferFunction } from './transfer-function';

const palette = ['#ffb454', '#5fb0e8', '#f0564a', '#6cc79a', '#c792ea', '#fff3dc'];

export function withLayer(fn: TransferFunction, index: number, layer: Layer): TransferFunction {
  return { ...fn, layers: replaced(fn.layers, index, layer) };
}

/** Adds a layer on top. It is solo if others are, since it would not show otherwise. */
export function withNewLayer(fn: TransferFunction, layer: Layer): TransferFunction {
  const solo = fn.layers.some((other) => other.solo && !other.hidden);
  return { ...fn, layers: [...fn.layers, solo ? { ...layer, solo } : layer] };
}

export function unusedColor({ layers }: TransferFunction): string {
  return (
    palette.find((color) => layers.every((layer) => layer.color !== color)) ??
    palette[layers.length % palette.length]
  );
}

export const nameOf = (layer: Layer): string => layer.name || (kindOf(layer)?.label ?? layer.type);

/** The name itself, or with a number after it if a layer has it already. */
export function unusedName({ layers }: TransferFunction, name: string): string {
  const taken = new Set(layers.map(nameOf));
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name} (${count})`;
  return free;
}

/** A new layer in the upper half of the view's values, a little aside from the one before. */
export function withNewShape(fn: TransferFunction, type: LayerType, view: Box): TransferFunction {
  const left = 0.5 + 0.07 * (fn.layers.length % 4);
  const box: Box = {
    value: [along(view.value, left), along(view.value, left + 0.22)],
    gradient: [along(view.gradient, 0.12), along(view.gradient, 0.62)],
  };
  const layer = tidied({ ...layerKinds[type].create(box), color: unusedColor(fn), opacity: 0.6 }, view);
  const name = unusedName(fn, nameOf(layer));
  return withNewLayer(fn, name === nameOf(layer) ? layer : { ...layer, name });
}

/** Across turns the hue; up goes to white and down to black. Both are in shares of the view. */
export function tinted(layer: Layer, [across, up]: Point): Layer {
  const [hue, saturation, value] = hsvOfRgb(rgbOfHex(layer.color ?? '#ffffff'));
  const middle = value * (1 - saturation / 2);
  // White and black have no hue to keep, and come back at full colour.
  const purity = middle > 0 && middle < 1 ? (value - middle) / Math.min(middle, 1 - middle) : 1;
  const lightness = MathUtils.clamp(middle + up, 0, 1);
  const brightest = lightness + purity * Math.min(lightness, 1 - lightness);
  return {
    ...layer,
    color: hexOfRgb(rgbOfHsv([hue + across, 2 * (1 - lightness / brightest) || 0, brightest])),
  };
}

/** `up` is in shares of the view, on the cubic scale. */
export function faded(layer: Layer, up: number): Layer {
  return { ...layer, opacity: opacityOfHeight(heightOfOpacity(layer.opacity ?? 1) + up) };
}

/** Drops the digits of a dragged layer that no one could see in the view. What is as it was `before` stays. */
export function tidied(layer: Layer, view: Box, before?: Layer): Layer {
  const finest = compileLayer(layer)?.finest ?? [];
  const precision = Math.min(
    lengthOf(view.value) / 1000,
    lengthOf(view.gradient) / 1000,
    ...finest.map((x) => x / 100),
  );
  const tidy = (now: unknown, old: unknown): unknown => {
    if (now === old) return now;
    if (typeof now === 'number') return roundedTo(now, Math.min(precision, Math.abs(now) / 100));
    if (typeof now !== 'object' || now === null) return now;
    const oldAt = (key: string | number): unknown => Reflect.get(Object(old) as object, key);
    if (Array.isArray(now)) return now.map((item, i) => tidy(item, oldAt(i)));
    return Object.fromEntries(Object.entries(now).map(([key, item]) => [key, tidy(item, oldAt(key))]));
  };
  return tidy(layer, before) as Layer;
}
