import { decode } from 'fast-png';

export interface Picture {
  width: number;
  height: number;
  /** Red, green, blue and alpha, from 0 to 255. */
  at(x: number, y: number): number[];
  /** How many pixels pass a test. */
  count(passes: (color: number[], x: number, y: number) => boolean): number;
}

export function pictureOf(png: Uint8Array): Picture {
  const { width, height, channels, data } = decode(png);
  const at = (x: number, y: number) => {
    const start = channels * (Math.floor(y) * width + Math.floor(x));
    return [data[start], data[start + 1], data[start + 2], channels === 4 ? data[start + 3] : 255];
  };
  const count = (passes) => {
    let found = 0;
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) found += Number(passes(at(x, y), x, y));
    return found;
  };
  return { width, height, at, count };
}

export const changedPixels = (a: Picture, b: Picture, by = 24) =>
  a.count((color, x, y) => b.at(x, y).some((part, i) => Math.abs(part - color[i]) > by));

/** Warm and bright, as the generated volume's lattice is and no background or handle. */
export const isOrange = ([r, g, b]: number[]) => r > 120 && r > g + 35 && g > b + 25;
