import type { JointHistogram } from '../../volume/histogram';
import { combineLayers, compileLayers } from '../classify';
import { along, heightOfOpacity } from '../handle';
import type { Box } from '../layer-kind';
import type { TransferFunction } from '../transfer-function';

/** sRGB and opacity, not premultiplied, from the top row down. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** This share of the bins in use is drawn at full brightness, so that the background's peak dims nothing. */
const brightestShare = 0.004;

/** White, as opaque as the logarithm of each bin's count. */
export function histogramPixels({ columns, rows, counts }: JointHistogram): Pixels {
  const used = counts.filter((count) => count > 0).sort();
  const full = Math.log1p(used[Math.floor(used.length * (1 - brightestShare))]);
  const data = new Uint8ClampedArray(4 * columns * rows).fill(255);
  counts.forEach((count, bin) => {
    const pixel = (rows - 1 - Math.floor(bin / columns)) * columns + (bin % columns);
    data[4 * pixel + 3] = (255 * Math.log1p(count)) / full;
  });
  return { width: columns, height: rows, data };
}

/** The function's colours over a view, with opacity on the cubic scale so that a faint layer still shows. */
export function functionPixels(fn: TransferFunction, view: Box, width: number, height: number): Pixels {
  const layers = compileLayers(fn);
  const data = new Uint8ClampedArray(4 * width * height);
  for (let x = 0; x < width; x++) {
    const value = along(view.value, (x + 0.5) / width);
    const here = layers.filter(({ support }) => value >= support.value[0] && value <= support.value[1]);
    for (let y = 0; y < height && here.length > 0; y++) {
      const rgba = combineLayers(here, value, along(view.gradient, 1 - (y + 0.5) / height));
      const at = 4 * (y * width + x);
      for (let channel = 0; channel < 3; channel++) data[at + channel] = 255 * rgba[channel];
      data[at + 3] = 255 * heightOfOpacity(rgba[3]);
    }
  }
  return { width, height, data };
}
