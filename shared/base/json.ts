export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Looks a name up in a record, ignoring inherited properties such as `constructor`. */
export function entryOf<Value>(record: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

/** Whether two JSON values are the same, with numbers that may differ by this share of their size. */
export function sameJson(a: unknown, b: unknown, tolerance = 0): boolean {
  if (a === b) return true;
  if (typeof a === 'number' && typeof b === 'number') {
    return Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b), 0.01);
  }
  if (Array.isArray(a) && Array.isArray(b)) {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!sameJson(a[i], b[i], tolerance)) return false;
    return true;
  }
  if (!isRecord(a) || !isRecord(b)) return false;
  return [...Object.keys(a), ...Object.keys(b)].every((key) => sameJson(a[key], b[key], tolerance));
}

/** The record with the changes made. A change to `undefined` removes the entry. */
export function changed<Data extends object>(data: Data, changes: object): Data {
  const merged = { ...data, ...changes };
  if (!Object.values(merged).includes(undefined)) return merged;
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined)) as Data;
}

/** The same for one entry, and much quicker. */
export function withEntry<Data extends object>(data: Data, name: string, value: unknown): Data {
  return value === undefined ? changed(data, { [name]: value }) : { ...data, [name]: value };
}

export function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  map: (value: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, map(value, name)]));
}

function isPlainRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return isRecord(value) && Object.getPrototypeOf(value) === Object.prototype;
}

function isPlainData(value: unknown): boolean {
  return Array.isArray(value) || isPlainRecord(value);
}

function mapParts<Value>(value: Value, map: (part: unknown) => unknown): Value {
  return (isRecord(value) ? mapValues(value, map) : (value as unknown[]).map(map)) as Value;
}

/** A deep copy that the receiver is free to change. */
export function looseCopy<Value>(value: Value): Value {
  return isPlainData(value) ? mapParts(value, looseCopy) : value;
}

const copies = new WeakSet<object>();

/** A deep copy to keep, so that the caller's later changes do not reach it. Earlier such copies are reused. */
export function ownCopy<Value>(value: Value): Value {
  // To copy a vector again costs less than to remember it.
  if (Array.isArray(value) && value.length <= 4 && value.every(Number.isFinite))
    return value.slice() as Value;
  if (!isPlainData(value) || copies.has(value as object)) return value;
  const copy = mapParts(value, ownCopy);
  copies.add(copy as object);
  return copy;
}

/**
 * Rounds away floating-point noise, so that files stay readable. A value that is tiny compared to `beside` becomes
 * 0.
 */
export function tidy(value: number, beside = 0): number {
  return Math.abs(value) < Math.max(1e-14, beside * 1e-13) ? 0 : toThirteenDigits(value);
}

/** Goes through text, which is slow, only where arithmetic could give another result. */
function toThirteenDigits(value: number): number {
  const size = Math.abs(value);
  if (size > 1e-9 && size < 1e12) {
    let scale = 1e12;
    while (size * scale >= 1e13) scale /= 10;
    while (size * scale < 1e12) scale *= 10;
    const digits = Math.floor(value * scale + 0.5);
    if (Math.abs(value * scale - digits) < 0.498) return digits / scale;
  }
  return Number(value.toPrecision(13));
}

/** `planeChanged` as "Plane changed". */
export function inWords(name: string): string {
  return (
    name.charAt(0).toUpperCase() + name.slice(1).replace(/(?<=[a-z\d])[A-Z]/g, (x) => ` ${x.toLowerCase()}`)
  );
}

/**
 * Makes the change that led from `from` to `to` in `value`, which may have been changed in other ways since.
 * Records are merged entry by entry; anything else is replaced.
 */
export function rebased<Value>(value: Value, from: unknown, to: unknown): Value {
  if (value === from) return to as Value;
  if (sameJson(from, to)) return value;
  if (!isPlainRecord(value) || !isPlainRecord(from ?? {}) || !isPlainRecord(to ?? {})) return to as Value;
  const [old, next] = [from, to].map((record) => (isRecord(record) ? record : {}));
  const names = Object.keys({ ...old, ...next });
  const entries = names.map((name) => [
    name,
    rebased(entryOf(value, name), entryOf(old, name), entryOf(next, name)),
  ]);
  const merged = changed(value, Object.fromEntries(entries) as object);
  return to === undefined && Object.keys(merged).length === 0 ? (undefined as Value) : merged;
}
