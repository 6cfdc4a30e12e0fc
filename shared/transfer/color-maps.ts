import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';
import { type Color3, rgbOfHex, storedRgb } from './color';
import type { ColorSpace } from './color-spaces';
import type { ColorPoint } from './curve';
import { curvesPreset, type Preset } from './formats/preset';

/** With this many colours, straight lines between them stay within three 8-bit steps of the map. */
const colorsPerMap = 17;

function colorMap(name: string, colors: readonly Color3[], colorSpace: ColorSpace = 'rgb'): Preset {
  const colorPoints = colors.map((color, index): ColorPoint => {
    const [r, g, b] = storedRgb(color);
    return [index / (colors.length - 1), r, g, b];
  });
  return { name, isRelative: true, ...curvesPreset({ colorPoints, colorSpace }) };
}

/** d3 gives some maps as `#rrggbb` and others as `rgb(r, g, b)`. */
function rgbOfCss(css: string): Color3 {
  if (css.startsWith('#')) return rgbOfHex(css);
  const [r, g, b] = (css.match(/\d+/g) ?? []).map((byte) => Number(byte) / 255);
  return [r, g, b];
}

function sampled(name: string, colorAt: (share: number) => string): Preset {
  const colors = Array.from({ length: colorsPerMap }, (_, index) => colorAt(index / (colorsPerMap - 1)));
  return colorMap(name, colors.map(rgbOfCss));
}

/** The colour maps that are built in. They have no opacity of their own. */
export const colorMaps: readonly Preset[] = [
  sampled('Viridis', interpolateViridis),
  sampled('Plasma', interpolatePlasma),
  sampled('Inferno', interpolateInferno),
  sampled('Magma', interpolateMagma),
  sampled('Cividis', interpolateCividis),
  sampled('Turbo', interpolateTurbo),
  colorMap('Cool to warm', ['#3b4cc0', '#b40426'].map(rgbOfHex), 'diverging'),
  colorMap('Hot', ['#000000', '#ff0000', '#ffff00', '#ffffff'].map(rgbOfHex)),
  colorMap('Grey', ['#000000', '#ffffff'].map(rgbOfHex)),
];
