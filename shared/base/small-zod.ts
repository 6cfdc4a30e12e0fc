// The part of `zod/mini` that scenes and files are checked with, in a sixth of its size. Only the library's build
// puts it in zod's place, because every application downloads that build. A test holds the two to the same answers.

interface Issue {
  readonly code?: string;
  readonly path?: readonly PropertyKey[];
  /** True if the value is not even of the right type, so that further checks make no sense. */
  readonly isFatal?: boolean;
  readonly [detail: string]: unknown;
}

/** Adds what is wrong with a value to `issues`. A schema's parser also gives the value as it is to be used. */
type Parser = (value: unknown, issues: Issue[]) => unknown;
type Check = ((value: never, issues: Issue[]) => void) & { readonly maxLength?: number };
type Shape = Readonly<Record<string, Schema>>;

interface Schema {
  safeParse(value: unknown): { success: boolean; data?: unknown; error?: { issues: Issue[] } };
  check(...checks: Check[]): Schema;
  /** A schema of zod's own, in an application's kind, has none. */
  readonly parser?: Parser;
  readonly shape?: Shape;
}

const isFatal = (issues: readonly Issue[]): boolean => issues.some((issue) => issue.isFatal);

function schema(parser: Parser, shape?: Shape): Schema {
  return {
    parser,
    shape,
    safeParse(value) {
      const found: Issue[] = [];
      const data = parser(value, found);
      const issues = found.map((issue) => ({
        path: [],
        ...issue,
        message: issue.message ?? 'Invalid input',
        isFatal: false,
      }));
      return found.length > 0 ? { success: false, error: { issues } } : { success: true, data };
    },
    check: (...checks) =>
      schema((value, issues) => {
        const own: Issue[] = [];
        // The entries of a list that is too long are not looked at, however many they are.
        const isTooLong =
          Array.isArray(value) && checks.some(({ maxLength = Infinity }) => value.length > maxLength);
        const data = isTooLong ? value : parser(value, own);
        const hasLength = 'length' in Object(value);
        for (const check of checks)
          if ('maxLength' in check ? hasLength : !isTooLong && !isFatal(own)) check(data as never, own);
        for (const issue of own) issues.push(issue);
        return data;
      }, shape),
  };
}

/** Parses a value, which is the entry `key` of another if a key is given. */
function run(inner: Schema, value: unknown, issues: Issue[], key?: PropertyKey): unknown {
  const first = issues.length;
  const data = inner.parser ? inner.parser(value, issues) : value;
  if (!inner.parser) issues.push(...(inner.safeParse(value).error?.issues ?? []));
  for (let at = first; key !== undefined && at < issues.length; at++)
    issues[at] = { ...issues[at], path: [key, ...(issues[at].path ?? [])] };
  return data;
}

function typed(expected: string, fits: (value: unknown) => boolean, then?: Check, shape?: Shape): Schema {
  return schema((value, issues) => {
    if (fits(value)) return then ? (then as Parser)(value, issues) : value;
    issues.push({ code: 'invalid_type', expected, isFatal: true });
    return value;
  }, shape);
}

const isObject = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function objectOf(shape: Shape, others: 'kept' | 'dropped' | 'refused'): Schema {
  const entries = Object.entries(shape);
  const parse = (value: Record<string, unknown>, issues: Issue[]): object => {
    const data = others === 'kept' ? { ...value } : {};
    for (const [key, inner] of entries) {
      const entry = run(inner, value[key], issues, key);
      if (entry !== undefined || key in value) data[key] = entry;
    }
    const keys = others === 'refused' ? Object.keys(value).filter((key) => !Object.hasOwn(shape, key)) : [];
    if (keys.length > 0) issues.push({ code: 'unrecognized_keys', keys });
    return data;
  };
  return typed('object', isObject, parse, shape);
}

export const unknown = (): Schema => schema((value) => value);
export const string = (): Schema => typed('string', (value) => typeof value === 'string');
export const boolean = (): Schema => typed('boolean', (value) => typeof value === 'boolean');
export const number = (): Schema => typed('number', Number.isFinite);
export const int = (): Schema =>
  number().check(
    (value, issues) =>
      Number.isInteger(value) || issues.push({ code: 'invalid_type', expected: 'int', isFatal: true }),
    gte(Number.MIN_SAFE_INTEGER),
    lte(Number.MAX_SAFE_INTEGER),
  );

const oneOf = (values: readonly unknown[]): Schema =>
  schema((value, issues) => {
    if (!values.includes(value)) issues.push({ code: 'invalid_value', values, isFatal: true });
    return value;
  });
export const literal = (value: unknown): Schema => oneOf([value].flat());

export const object = (shape: Shape): Schema => objectOf(shape, 'dropped');
export const looseObject = (shape: Shape): Schema => objectOf(shape, 'kept');
export const strictObject = (shape: Shape): Schema => objectOf(shape, 'refused');
export const partial = ({ shape = {} }: Schema): Schema =>
  object(Object.fromEntries(Object.entries(shape).map(([key, inner]) => [key, optional(inner)])));

/** Its keys may be any text. */
export const record = (_keys: Schema, inner: Schema): Schema =>
  typed('record', isObject, (value: object, issues) =>
    Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, run(inner, entry, issues, key)])),
  );

export const array = (inner: Schema): Schema =>
  typed('array', Array.isArray, (value: unknown[], issues) =>
    Array.from(value, (entry, i) => run(inner, entry, issues, i)),
  );

export const tuple = (items: readonly Schema[], rest?: Schema): Schema =>
  typed('tuple', Array.isArray, (value: unknown[], issues) => {
    const needed = items.findLastIndex((item) => !item.safeParse(undefined).success) + 1;
    const fatal = { origin: 'array', isFatal: true };
    if (!rest && value.length < needed) {
      issues.push({ code: 'too_small', minimum: needed, ...fatal });
      return value;
    }
    if (!rest && value.length > items.length)
      issues.push({ code: 'too_big', maximum: items.length, ...fatal });
    return Array.from({ length: Math.max(needed, value.length) }, (_, i) =>
      run(items.at(i) ?? rest ?? unknown(), value[i], issues, i),
    );
  });

const orElse = (inner: Schema, ...absent: unknown[]): Schema =>
  schema((value, issues) => (absent.includes(value) ? value : run(inner, value, issues)));
export const optional = (inner: Schema): Schema => orElse(inner, undefined);
export const nullable = (inner: Schema): Schema => orElse(inner, null);
export const nullish = (inner: Schema): Schema => orElse(inner, null, undefined);

const withFallback = (inner: Schema, fallback: unknown): Schema =>
  schema((value) => {
    const { success, data } = inner.safeParse(value);
    return success ? data : fallback;
  });

/** Where a value has the type of just one option, that option says what is wrong with it. */
export const union = (options: readonly Schema[], message?: unknown): Schema =>
  schema((value, issues) => {
    const near: Issue[][] = [];
    for (const option of options) {
      const own: Issue[] = [];
      const data = run(option, value, own);
      if (own.length === 0) return data;
      if (!isFatal(own)) near.push(own);
    }
    issues.push(...(near.length === 1 ? near[0] : [{ code: 'invalid_union', message, isFatal: true }]));
    return value;
  });

const checkThat =
  (holds: (value: never) => boolean, issue: Issue): Check =>
  (value, issues) =>
    holds(value) || issues.push(issue);

export const gt = (minimum: number): Check =>
  checkThat((x) => x > minimum, { code: 'too_small', minimum, inclusive: false });
export const gte = (minimum: number): Check => checkThat((x) => x >= minimum, { code: 'too_small', minimum });
export const lt = (maximum: number): Check =>
  checkThat((x) => x < maximum, { code: 'too_big', maximum, inclusive: false });
export const lte = (maximum: number): Check => checkThat((x) => x <= maximum, { code: 'too_big', maximum });
export const positive = (): Check => gt(0);
export const nonnegative = (): Check => gte(0);

function lengthWithin(minimum: number, maximum: number): Check {
  const check = (value: string | unknown[], issues: Issue[]): void => {
    const origin = Array.isArray(value) ? 'array' : typeof value;
    if (value.length < minimum) issues.push({ code: 'too_small', minimum, origin });
    if (value.length > maximum)
      issues.push({ code: 'too_big', maximum, origin, isFatal: origin === 'array' });
  };
  return Object.assign(check, { maxLength: maximum });
}

export const minLength = (count: number): Check => lengthWithin(count, Infinity);
export const maxLength = (count: number): Check => lengthWithin(0, count);
export const length = (count: number): Check => lengthWithin(count, count);
export const regex = (pattern: RegExp, message?: string): Check =>
  checkThat((text) => pattern.test(text), { code: 'invalid_format', message });
export const refine = (holds: (value: never) => boolean, message?: string): Check =>
  checkThat(holds, { code: 'custom', message });
export const superRefine =
  (look: (value: never, context: { addIssue(issue: Issue): void }) => void): Check =>
  (value, issues) =>
    look(value, { addIssue: (issue) => issues.push({ code: 'custom', ...issue }) });

export { withFallback as catch, oneOf as enum, lte as maximum, gte as minimum };
