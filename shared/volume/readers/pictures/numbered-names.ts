import { byNaturalOrder, isVisible } from '../data-files';

/** Files whose names differ only in the number of the slice. */
export interface NumberedFiles {
  /** Their name with a `#` in place of that number. */
  readonly pattern: string;
  /** In natural order. */
  readonly names: readonly string[];
  readonly numbers: readonly number[];
}

export function isPictureName(name: string): boolean {
  return /\.(tiff?|png)$/i.test(name) && isVisible(name);
}

/** The sets of two or more numbered pictures among the names, the fullest first. */
export function numberedSets(names: readonly string[]): NumberedFiles[] {
  const pictures = names.filter(isPictureName).sort(byNaturalOrder);
  return [
    ...groupedBy(pictures, (name) =>
      name
        .toLowerCase()
        .replace(/\d+/g, '#')
        .replace(/\.tiff$/, '.tif'),
    ).values(),
  ]
    .filter((alike) => alike.length > 1 && /\d/.test(alike[0]))
    .flatMap(bySliceNumber)
    .sort((a, b) => b.names.length - a.names.length);
}

function groupedBy(names: readonly string[], keyOf: (name: string) => string): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const name of names) {
    const group = groups.get(keyOf(name)) ?? [];
    groups.set(keyOf(name), group);
    group.push(name);
  }
  return groups;
}

/**
 * Of several numbers in a name, as in `cell_c2_z014.tif`, that of the slice follows a "z", or else takes the
 * most values. If it repeats, the other numbers tell channels or time points apart.
 */
function bySliceNumber(names: readonly string[]): NumberedFiles[] {
  const numbersIn = (name: string): number[] => name.match(/\d+/g)?.map(Number) ?? [];
  const counts = numbersIn(names[0]).map(
    (_, field) => new Set(names.map((name) => numbersIn(name)[field])).size,
  );
  const marked = names[0]
    .split(/\d+/)
    .findIndex((before, field) => /z[_-]?$/i.test(before) && counts[field] > 1);
  const field = marked >= 0 ? marked : counts.lastIndexOf(Math.max(...counts));
  const patternOf = (name: string): string => {
    let index = 0;
    return name.replace(/\d+/g, (digits) => (index++ === field ? '#' : digits));
  };
  const sets = counts[field] < names.length ? [...groupedBy(names, patternOf).values()] : [names];
  return sets.map((set) => ({
    pattern: patternOf(set[0]),
    names: set,
    numbers: set.map((name) => numbersIn(name)[field]),
  }));
}

/** Says where the numbers skip, if they do not rise in even steps. */
export function gapNotice({ names, numbers }: NumberedFiles): string[] {
  const steps = numbers.slice(1).map((number, index) => number - numbers[index]);
  const least = steps.reduce((a, b) => Math.min(a, b), Infinity);
  const gap = steps.findIndex((step) => step !== least);
  if (gap < 0) return [];
  return [
    `The numbers skip from "${names[gap]}" to "${names[gap + 1]}", so slices may be missing. The files are stacked evenly.`,
  ];
}
