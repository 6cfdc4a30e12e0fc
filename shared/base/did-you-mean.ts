/** Past this many comparisons of letters, a search would cost more than the hint is worth. */
const mostComparisons = 1_000_000;
const mostCandidates = 2000;

/** ` Did you mean "rig"?` when one of the names is a plausible slip away, else nothing. */
export function didYouMean(wrong: unknown, names: Iterable<string>): string {
  if (typeof wrong !== 'string') return '';
  let best: string | undefined;
  let least = Math.max(3, Math.floor(wrong.length / 3) + 1);
  let tried = 0;
  let comparisons = 0;
  for (const name of names) {
    if (++tried > mostCandidates) break;
    if (Math.abs(name.length - wrong.length) >= least || name.length > 100) continue;
    comparisons += name.length * wrong.length;
    if (comparisons > mostComparisons) break;
    const apart = editDistance(wrong.toLowerCase(), name.toLowerCase());
    if (apart < least) [best, least] = [name, apart];
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}

/** How many letters must be added, removed or replaced to turn one text into the other. */
function editDistance(a: string, b: string): number {
  // For each beginning of `b`: its distance from the part of `a` that has been read.
  const row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    let diagonal = row[0]++;
    for (let j = 0; j < b.length; j++) {
      const replaced = diagonal + Number(a[i] !== b[j]);
      diagonal = row[j + 1];
      row[j + 1] = Math.min(replaced, diagonal + 1, row[j] + 1);
    }
  }
  return row[b.length];
}
