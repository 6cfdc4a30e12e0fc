/** Each unit's length in metres, its symbol, and the other ways in which files spell it. */
const units: readonly (readonly [metres: number, symbol: string, spellings: RegExp])[] = [
  [1e-12, 'pm', /^picomet(er|re)s?$/],
  [1e-10, 'angstrom', /^(å|a|[aå]ngstr(o|ö|oe)ms?)$/],
  [1e-9, 'nm', /^nanomet(er|re)s?$/],
  [1e-6, 'um', /^(μm|microns?|micromet(er|re)s?)$/],
  [1e-3, 'mm', /^millimet(er|re)s?$/],
  [1e-2, 'cm', /^centimet(er|re)s?$/],
  [1e-1, 'dm', /^decimet(er|re)s?$/],
  [1, 'm', /^met(er|re)s?$/],
  [1e3, 'km', /^kilomet(er|re)s?$/],
  [0.0254, 'in', /^inch(es)?$/],
  [0.3048, 'ft', /^(foot|feet)$/],
  [0.9144, 'yd', /^yards?$/],
  [1609.344, 'mi', /^miles?$/],
];

/** The length in metres of a unit such as "mm", "µm" or "Angstrom"; null for anything else, such as "pixel". */
export function metresPer(name = ''): number | null {
  // Normalising makes one character of the micro sign and mu, and of the ångström sign and the letter.
  const spelled = name.normalize('NFKC').trim().toLowerCase().replace(/\.$/, '');
  return units.find(([, symbol, spellings]) => symbol === spelled || spellings.test(spelled))?.[0] ?? null;
}

/** A name that `metresPer` reads back. */
export function symbolOfUnit(metresPerUnit: number | null): string | undefined {
  return units.find(([metres]) => metres === metresPerUnit)?.[1];
}

export interface CommonUnit {
  readonly metresPerUnit: number | null;
  /** What each axis's lengths are multiplied by to be in that unit. */
  readonly factors: readonly [number, number, number];
}

/** For a file that names a unit for each axis. The first one that is known becomes the unit of all. */
export function commonUnit(names: readonly (string | undefined)[]): CommonUnit {
  const lengths = [0, 1, 2].map((axis) => metresPer(names.at(axis)));
  const metresPerUnit = lengths.find((length) => length !== null) ?? null;
  const [x, y, z] = lengths.map((length) =>
    length && metresPerUnit ? Number((length / metresPerUnit).toPrecision(12)) : 1,
  );
  return { metresPerUnit, factors: [x, y, z] };
}
