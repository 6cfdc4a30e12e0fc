import { InputError } from '../../../base/input-error';
import { tripleOf } from '../placement';
import { chooseSeries } from '../series';
import type { SeriesSummary } from '../volume-format';
import { type Association, blockOf } from './image-grid';

export interface NamedArray {
  readonly name: string;
  readonly association: Association;
  readonly components: number;
  /** Whether the file marks it as the values to show. */
  readonly isScalars: boolean;
}

/**
 * The array whose name is `id`. By default the one marked as the scalars; failing that the first of one
 * component, or the first of all. Arrays on points go before those in cells.
 */
export function chooseArray<Found extends NamedArray>(
  found: readonly Found[],
  extent: readonly number[],
  id: string | undefined,
): { array: Found; series: SeriesSummary[]; notices: string[] } {
  const all = (['point', 'cell'] as const).flatMap((association) =>
    found.filter((array) => array.association === association),
  );
  const usual =
    all.find(({ isScalars }) => isScalars) ?? all.find(({ components }) => components === 1) ?? all.at(0);
  if (!usual) throw new InputError('This VTK file describes a grid, but holds no values on it.');
  const arrays = [usual, ...all.filter((array) => array !== usual)];
  const ids = new Set<string>();
  const summaries = arrays.map(({ name, association }, index) => {
    const id = name === '' || ids.has(name) ? `${name}:${index + 1}` : name;
    ids.add(id);
    const description = association === 'cell' ? `${id}, in cells` : id;
    return { id, description, dims: tripleOf(blockOf(extent, association).sizes, 1) };
  });
  const { index, series } = chooseSeries(summaries, id, 'array');
  const names = series.slice(0, 10).map((summary) => `"${summary.id}"`);
  const notice = `The file holds ${arrays.length} arrays; ${names[0]} is the one that is read, not ${names.slice(1).join(', ')}.`;
  return { array: arrays[index], series, notices: series.length > 0 && id === undefined ? [notice] : [] };
}
