import { InputError } from '../../base/input-error';
import { hexOfRgb } from '../color';
import type { Point } from '../layer-kind';
import type { LayerOf } from '../layer-kinds';
import { curvesPreset, fractionOf, numbersOf, type Preset, type PresetEntry, rowsOf } from './preset';
import { curvesOfTable } from './resample';

export function isImageVis3d(lines: readonly string[]): boolean {
  return lines.length >= 2 && /^\d+(\s+\d+)?$/.test(lines[0]);
}

/** `.1dt` is a table; `.2dt` is a size, a table and polygons. The older `.2dt` has no size and no fill types. */
export function readImageVis3d(lines: readonly string[]): PresetEntry[] {
  return [{ read: () => presetOf(lines) }];
}

function presetOf(lines: readonly string[]): Omit<Preset, 'name'> {
  const numbers = new Numbers(numbersOf(lines.join(' '), 'The file'));
  const size = /\s/.test(lines[0]) ? numbers.take(2, 'size') : null;
  const table = numbers
    .rows(4, 'colour table')
    .map((row) => row.map((channel) => fractionOf(channel, 'The colour table')));
  const [width, height] = size ?? [table.length, 256];
  if (width < 2 || height < 2) throw new InputError('The table is less than two entries across.');
  const range: Preset['range'] = [0, width - 1];
  const tablePreset = table.length > 1 ? curvesPreset(curvesOfTable(table, range, 1e-6)) : null;
  if (tablePreset && !size && numbers.isEmpty()) return { ...tablePreset, isRelative: true };

  const polygons: LayerOf<'polygon'>[] = [];
  for (let [left] = numbers.take(1, 'count of polygons'); left > 0; left--) {
    polygons.push(readPolygon(numbers, size !== null, [width - 1, height - 1]));
  }
  const backdrop = tablePreset && table.some((row) => row[3] > 0) ? tablePreset.fn.layers : [];
  const layers = [
    ...backdrop,
    ...polygons.filter(({ points, fill }) => points.length >= 3 && fill?.stops.length),
  ];
  return { fn: { layers }, range, isRelative: true, gradientTop: height - 1 };
}

/** Coordinates run from 0 to 1 across the editor's picture, with `y` downwards. */
function readPolygon(numbers: Numbers, hasFillType: boolean, [right, top]: Point): LayerOf<'polygon'> {
  const place = ([x, y]: readonly number[]): Point => [x * right, (1 - y) * top];
  const isRadial = hasFillType && numbers.take(1, 'polygon')[0] !== 0;
  const points = numbers.rows(2, 'polygon').map(place);
  const [from, to] = [0, 1].map(() => place(numbers.take(2, 'fill')));
  const stops = numbers.rows(5, 'fill').map(([at, ...channels]): [number, number, number, number, number] => {
    const [r, g, b, opacity] = channels.map((channel) => fractionOf(channel, 'A fill'));
    return [at, r, g, b, opacity];
  });
  const strongest = stops.toSorted((a, b) => b[4] - a[4]).at(0);
  return {
    type: 'polygon',
    // The colour of its outline and its swatch. The volume takes its colours from the fill.
    ...(strongest && { color: hexOfRgb(strongest.slice(1, 4)) }),
    points,
    fill: { type: isRadial ? 'radial' : 'linear', from, to, aspect: top / right, stops },
  };
}

class Numbers {
  private at = 0;

  constructor(private readonly all: readonly number[]) {}

  isEmpty(): boolean {
    return this.at === this.all.length;
  }

  take(count: number, what: string): number[] {
    const left = this.all.length - this.at;
    if (count > left)
      throw new InputError(`The file ends in its ${what}: expected ${count} numbers, found ${left}.`);
    return this.all.slice(this.at, (this.at += count));
  }

  /** A count, then that many rows. */
  rows(width: number, what: string): number[][] {
    const [count] = this.take(1, what);
    if (!Number.isInteger(count) || count < 0)
      throw new InputError(`The ${what} starts with ${count}, which is not a count.`);
    return rowsOf(this.take(count * width, what), width, what);
  }
}
