import { InputError } from '../../base/input-error';
import type { SeriesSummary } from './volume-format';

/**
 * Finds the series, array or image with this id, or else takes the first. `series` is what an outline lists:
 * all of them with the chosen one first, or none if there is no choice.
 */
export function chooseSeries(
  summaries: readonly SeriesSummary[],
  id: string | undefined,
  noun: string,
): { index: number; series: SeriesSummary[] } {
  const index = id === undefined ? 0 : summaries.findIndex((summary) => summary.id === id);
  if (index < 0) {
    const there = summaries
      .slice(0, 20)
      .map(({ id, description }) => (id === description ? id : `${id} (${description})`));
    throw new InputError(`There is no ${noun} ${id ?? ''} here, only ${there.join(', ')}.`);
  }
  const others = summaries.filter((_, other) => other !== index);
  return { index, series: others.length > 0 ? [summaries[index], ...others] : [] };
}
