import { compileLayers, type CompiledLayer, usesGradient } from '../classify';
import type { Color3 } from '../color';
import type { Box } from '../layer-kind';
import type { TransferFunction } from '../transfer-function';
import type { Interval, VolumeRanges } from '../../volume/ranges';
import { type AxisLayout, TableAxis } from './table-axis';

/** A transfer function sampled for one volume. */
export interface TransferTable {
  readonly columns: TableAxis;
  /** A single row if no layer looks at the gradient. */
  readonly rows: TableAxis;
  /** The table at a boundary's centre and, if a layer has emphasis, a second one for far from it. */
  readonly pages: 1 | 2;
  /** Premultiplied sRGB and opacity; page by page, row by row. */
  readonly entries: Float32Array;
  /** Every sample that the table shows lies in one of these. */
  readonly visible: readonly Box[];
}

export const VALUE_SPANS = 8;
export const GRADIENT_SPANS = 4;
/** A flat table is read without blending, so a ramp needs an entry for each of a screen's greys. */
export const FLAT_TABLE_WIDTH = 2048;
const LAYOUTS = {
  flat: { width: FLAT_TABLE_WIDTH, height: 1, enough: 256 },
  full: { width: 640, height: 128, enough: 48 },
};

/** With `secondAxis`, the rows stand for the values of that channel instead of gradients. */
export function rasterise(
  fn: TransferFunction,
  ranges: VolumeRanges,
  secondAxis?: VolumeRanges,
): TransferTable {
  const layers = compileLayers(fn);
  const { width, height, enough } = layers.some(usesGradient) ? LAYOUTS.full : LAYOUTS.flat;
  const columns = valueAxis(layers, ranges, { size: width, maxSpans: VALUE_SPANS, enough });
  const upright: Interval = secondAxis ? [secondAxis.min, secondAxis.max] : [0, 4 * ranges.gradient];
  const rows = gradientAxis(layers, upright, { size: height, maxSpans: GRADIENT_SPANS, enough });
  const pages = !secondAxis && layers.some((layer) => layer.emphasis > 0) ? 2 : 1;
  const entries = new Float32Array(4 * width * height * pages);
  const blend = new ColumnBlend(rows.samples, pages);
  const shown: (Interval | undefined)[] = [];
  columns.samples.forEach((value, column) => {
    for (const layer of layers) blend.add(layer, value);
    shown.push(blend.moveInto(entries, column, width));
  });
  return { columns, rows, pages, entries, visible: visibleBoxes(shown, columns, rows) };
}

function valueAxis(layers: readonly CompiledLayer[], ranges: VolumeRanges, layout: AxisLayout): TableAxis {
  const knots = layers.map(({ knots, support }) =>
    Float64Array.from(new Set([...knots, ...support.value].filter(Number.isFinite))).sort(),
  );
  // A peak takes three knots. Two close together are a step, which no table loses.
  const features = knots.flatMap((list) =>
    Array.from(list, (knot, n): Interval => [knot, list[Math.min(n + 2, list.length - 1)]]).slice(
      0,
      Math.max(1, list.length - 2),
    ),
  );
  const ends = knots.flatMap((list) => (list.length > 0 ? [list[0], list[list.length - 1]] : []));
  const first = Math.min(...ends);
  const last = Math.max(...ends);
  // Beyond its outermost knots a function is constant, so one entry there is enough.
  const margin = (last - first || ranges.value[1] - ranges.value[0]) / 100;
  const low = Math.max(first - margin, ranges.min);
  const high = Math.min(last + margin, ranges.max);
  return new TableAxis(low < high ? [low, high] : ranges.value, features, layout);
}

function gradientAxis(
  layers: readonly CompiledLayer[],
  [bottom, top]: Interval,
  layout: AxisLayout,
): TableAxis {
  const shapes = layers.filter(usesGradient);
  const tops = shapes.map(({ support }) => Math.min(bottom + (support.gradient[1] - bottom) * 1.03, top));
  const features = shapes.map(({ support: { gradient }, finest }): Interval => {
    const low = Math.max(gradient[0], bottom);
    return [low, Number.isFinite(gradient[1]) ? gradient[1] : low + 8 * finest[1]];
  });
  const highest = Math.max(bottom, ...tops);
  return new TableAxis(
    [bottom, highest > bottom ? highest : bottom + ((top - bottom) / 4 || 1)],
    features,
    layout,
  );
}

/** Combines the layers down one column of every page, as `combineLayers` does for one sample. */
class ColumnBlend {
  /** For each entry: red, green and blue weighted by opacity, the sum of opacities, and their union. */
  private readonly sums: Float64Array;
  private readonly color: Color3 = [0, 0, 0];
  private lowest = Infinity;
  private highest = -1;

  constructor(
    private readonly gradients: Float64Array,
    private readonly pages: number,
  ) {
    this.sums = new Float64Array(5 * gradients.length * pages);
  }

  add(layer: CompiledLayer, value: number): void {
    if (value < layer.support.value[0] || value > layer.support.value[1]) return;
    const { gradients, color } = this;
    for (let row = 0; row < gradients.length; row++) {
      const opacity = layer.opacityAt(value, gradients[row], color);
      if (!(opacity > 0)) continue;
      this.lowest = Math.min(this.lowest, row);
      this.highest = Math.max(this.highest, row);
      this.addTo(row, opacity);
      if (this.pages > 1) this.addTo(gradients.length + row, opacity * (1 - layer.emphasis));
    }
  }

  /** Leaves the blend empty, and gives the first and last row that show anything. */
  moveInto(entries: Float32Array, column: number, width: number): Interval | undefined {
    const { sums, lowest, highest } = this;
    if (highest < 0) return undefined;
    for (let line = 0; line < sums.length / 5; line++) {
      const at = 5 * line;
      if (sums[at + 3] === 0) continue;
      const out = 4 * (line * width + column);
      const scale = sums[at + 4] / sums[at + 3];
      for (let channel = 0; channel < 4; channel++) entries[out + channel] = sums[at + channel] * scale;
    }
    sums.fill(0);
    this.lowest = Infinity;
    this.highest = -1;
    return [lowest, highest];
  }

  private addTo(line: number, opacity: number): void {
    const { sums, color } = this;
    const at = 5 * line;
    sums[at] += opacity * color[0];
    sums[at + 1] += opacity * color[1];
    sums[at + 2] += opacity * color[2];
    sums[at + 3] += opacity;
    sums[at + 4] += opacity * (1 - sums[at + 4]);
  }
}

/** One box for each run of columns that show the same rows. */
function visibleBoxes(shown: readonly (Interval | undefined)[], columns: TableAxis, rows: TableAxis): Box[] {
  const boxes: Box[] = [];
  for (let first = 0, end = 0; first < shown.length; first = end) {
    const own = shown[first];
    while (end < shown.length && shown[end]?.[0] === own?.[0] && shown[end]?.[1] === own?.[1]) end++;
    if (own) boxes.push({ value: columns.reachOf(first, end - 1), gradient: rows.reachOf(...own) });
  }
  return boxes;
}
