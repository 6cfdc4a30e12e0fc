import { type Color3, hsvOfRgb, labOfRgb, rgbOfHsv, rgbOfLab } from './color';

/** The colour a fraction of the way between two others. */
export type Blend = (fraction: number) => Color3;

/** `hsv` sweeps hue without passing red; `hsvWrap` takes the short way round. `lab` is CIELAB. */
export const colorSpaceNames = ['rgb', 'hsv', 'hsvWrap', 'lab', 'diverging', 'step'] as const;
export type ColorSpace = (typeof colorSpaceNames)[number];

export const colorSpaces: Record<ColorSpace, (from: Color3, to: Color3) => Blend> = {
  rgb: (from, to) => straight(from, to, (rgb) => rgb),
  hsv: (from, to) => straight(hsvOfRgb(from), hsvOfRgb(to), rgbOfHsv),
  hsvWrap(from, to) {
    const start = hsvOfRgb(from);
    const end = hsvOfRgb(to);
    if (Math.abs(end[0] - start[0]) > 0.5) end[0] -= Math.sign(end[0] - start[0]);
    return straight(start, end, rgbOfHsv);
  },
  lab: (from, to) => straight(labOfRgb(from), labOfRgb(to), rgbOfLab),
  diverging,
  step: (_from, to) => () => to,
};

function straight([a, b, c]: Color3, [x, y, z]: Color3, toRgb: (color: Color3) => Color3): Blend {
  return (t) => toRgb([a + t * (x - a), b + t * (y - b), c + t * (z - c)]);
}

/** In Msh, the polar form of CIELAB, a colour this close to the grey axis has no hue. In radians. */
const greyAngle = 0.05;

/** Moreland's diverging maps: distinct hues are joined through white. */
function diverging(from: Color3, to: Color3): Blend {
  const start = mshOfRgb(from);
  const end = mshOfRgb(to);
  const bothColored = start[1] > greyAngle && end[1] > greyAngle;
  if (!bothColored || Math.abs(turnBetween(start[2], end[2])) <= 0.33 * Math.PI) return mshBlend(start, end);
  const middle: Color3 = [Math.max(88, start[0], end[0]), 0, 0];
  const rising = mshBlend(start, middle);
  const falling = mshBlend(middle, end);
  return (t) => (t < 0.5 ? rising(2 * t) : falling(2 * t - 1));
}

function mshBlend(start: Color3, end: Color3): Blend {
  const first = hueBeside(start, end);
  const last = hueBeside(end, start);
  return straight([start[0], start[1], first], [end[0], end[1], first + turnBetween(first, last)], rgbOfMsh);
}

/** A grey borrows its neighbour's hue, spun so that the change between them looks even. */
function hueBeside([magnitude, saturation, hue]: Color3, [m, s, h]: Color3): number {
  if (saturation >= greyAngle || s <= greyAngle) return hue;
  if (m >= magnitude - 0.1) return h;
  const spin = (s * Math.sqrt(magnitude ** 2 - m ** 2)) / (m * Math.sin(s));
  return h > -0.3 * Math.PI ? h + spin : h - spin;
}

function turnBetween(from: number, to: number): number {
  return Math.atan2(Math.sin(to - from), Math.cos(to - from));
}

function mshOfRgb(rgb: Color3): Color3 {
  const [lightness, a, b] = labOfRgb(rgb);
  const magnitude = Math.hypot(lightness, a, b);
  const saturation = magnitude > 0.001 ? Math.acos(lightness / magnitude) : 0;
  return [magnitude, saturation, saturation > 0.001 ? Math.atan2(b, a) : 0];
}

function rgbOfMsh([m, s, h]: Color3): Color3 {
  return rgbOfLab([m * Math.cos(s), m * Math.sin(s) * Math.cos(h), m * Math.sin(s) * Math.sin(h)]);
}
