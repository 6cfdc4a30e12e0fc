import { distance } from 'fastest-levenshtein';

/** Past this many names a search would cost more than the hint is worth. */
const mostCandidates = 2000;

/** ` Did you mean "rig"?` when one of the names is a plausible slip away, else nothing. */
export function didYouMean(wrong: unknown, names: Iterable<string>): string {
  if (typeof wrong !== 'string') return '';
  let best: string | undefined;
  let least = Math.max(3, Math.floor(wrong.length / 3) + 1);
  let tried = 0;
  for (const name of names) {
    if (++tried > mostCandidates) break;
    if (Math.abs(name.length - wrong.length) >= least || name.length > 100) continue;
    const apart = distance(wrong.toLowerCase(), name.toLowerCase());
    if (apart < least) [best, least] = [name, apart];
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}
