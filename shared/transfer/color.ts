import { MathUtils } from 'three';

/** Three channels of a colour. Red, green and blue are sRGB, from 0 to 1. */
export type Color3 = [number, number, number];

/** `#f80` as `#ff8800`. */
export const longHex = (hex: string): string => (hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex);

/** Rounds a colour to the digits that a layer needs to store. */
export const storedRgb = (rgb: readonly number[]): number[] => rgb.map((part) => Number(part.toFixed(4)));

export function rgbOfHex(hex: string): Color3 {
  const bits = Number.parseInt(hex.slice(1), 16);
  return [(bits >> 16) / 255, ((bits >> 8) & 255) / 255, (bits & 255) / 255];
}

export function hexOfRgb(rgb: readonly number[]): string {
  const digits = (channel: number): string =>
    Math.round(MathUtils.clamp(channel, 0, 1) * 255)
      .toString(16)
      .padStart(2, '0');
  return `#${rgb.slice(0, 3).map(digits).join('')}`;
}

/** Hue is in turns. */
export function hsvOfRgb([r, g, b]: Color3): Color3 {
  const most = Math.max(r, g, b);
  const spread = most - Math.min(r, g, b);
  if (spread === 0) return [0, 0, most];
  const sixths = r === most ? (g - b) / spread : g === most ? 2 + (b - r) / spread : 4 + (r - g) / spread;
  return [MathUtils.euclideanModulo(sixths / 6, 1), spread / most, most];
}

export function rgbOfHsv([hue, saturation, value]: Color3): Color3 {
  const channel = (offset: number): number => {
    const sixths = MathUtils.euclideanModulo(offset + hue * 6, 6);
    return value * (1 - saturation * MathUtils.clamp(Math.min(sixths, 4 - sixths), 0, 1));
  };
  return [channel(5), channel(3), channel(1)];
}

// The rounded constants are VTK's, so that a colour map made there gives the same colours here.
const white = [0.9505, 1, 1.089];
const darkLimit = 0.008856;

export function labOfRgb(rgb: Color3): Color3 {
  const [r, g, b] = rgb.map((c) => (c > 0.04045 ? ((c + 0.055) / 1.055) ** 2.4 : c / 12.92));
  const [x, y, z] = [
    0.4124 * r + 0.3576 * g + 0.1805 * b,
    0.2126 * r + 0.7152 * g + 0.0722 * b,
    0.0193 * r + 0.1192 * g + 0.9505 * b,
  ]
    .map((c, i) => c / white[i])
    .map((c) => (c > darkLimit ? Math.cbrt(c) : 7.787 * c + 16 / 116));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

/** A colour too bright for sRGB is dimmed whole, which keeps its hue. */
export function rgbOfLab([lightness, a, b]: Color3): Color3 {
  const middle = (lightness + 16) / 116;
  const [x, y, z] = [middle + a / 500, middle, middle - b / 200].map(
    (c, i) => white[i] * (c ** 3 > darkLimit ? c ** 3 : (c - 16 / 116) / 7.787),
  );
  const rgb = [
    3.2406 * x - 1.5372 * y - 0.4986 * z,
    -0.9689 * x + 1.8758 * y + 0.0415 * z,
    0.0557 * x - 0.204 * y + 1.057 * z,
  ].map((c) => (c > 0.0031308 ? 1.055 * c ** (1 / 2.4) - 0.055 : 12.92 * c));
  const brightest = Math.max(1, ...rgb);
  const [red, green, blue] = rgb.map((c) => Math.max(0, c / brightest));
  return [red, green, blue];
}
