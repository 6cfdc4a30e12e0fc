import { type Check, gte, type Issue, lte } from './checks';

/** Adds what is wrong with a value to `issues`. A schema's parser also gives the value as it is to be used. */
type Parser = (value: unknown, issues: Issue[]) => unknown;
export type Shape = Readonly<Record<string, Schema>>;

export interface Schema {
  safeParse(value: unknown): { success: boolean; data?: unknown; error?: { issues: Issue[] } };
  check(...checks: Check[]): Schema;
  /** A schema of zod's own, in an application's kind, has none. */
  readonly parser?: Parser;
  readonly shape?: Shape;
}

const isFatal = (issues: readonly Issue[]): boolean => issues.some((issue) => issue.isFatal);

export function schema(parser: Parser, shape?: Shape): Schema {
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
export function run(inner: Schema, value: unknown, issues: Issue[], key?: PropertyKey): unknown {
  const first = issues.length;
  const data = inner.parser ? inner.parser(value, issues) : value;
  if (!inner.parser) issues.push(...(inner.safeParse(value).error?.issues ?? []));
  for (let at = first; key !== undefined && at < issues.length; at++)
    issues[at] = { ...issues[at], path: [key, ...(issues[at].path ?? [])] };
  return data;
}

export function typed(
  expected: string,
  fits: (value: unknown) => boolean,
  then?: Check,
  shape?: Shape,
): Schema {
  return schema((value, issues) => {
    if (fits(value)) return then ? (then as Parser)(value, issues) : value;
    issues.push({ code: 'invalid_type', expected, isFatal: true });
    return value;
  }, shape);
}

const isObject = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function objectOf(shape: Shape, others: 'kept' | 'dropped' | 'refused'): Schema {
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

export const oneOf = (values: readonly unknown[]): Schema =>
  schema((value, issues) => {
    if (!values.includes(value)) issues.push({ code: 'invalid_value', values, isFatal: true });
    return value;
  });
export const literal = (value: unknown): Schema => oneOf([value].flat());

export const object = (shape: Shape): Schema => objectOf(shape, 'dropped');
export const looseObject = (shape: Shape): Schema => objectOf(shape, 'kept');
/** Its keys may be any text. */
export const record = (_keys: Schema, inner: Schema): Schema =>
  typed('record', isObject, (value: object, issues) =>
    Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, run(inner, entry, issues, key)])),
  );

export const array = (inner: Schema): Schema =>
  typed('array', Array.isArray, (value: unknown[], issues) =>
    Array.from(value, (entry, i) => run(inner, entry, issues, i)),
  );

export const orElse = (inner: Schema, ...absent: unknown[]): Schema =>
  schema((value, issues) => (absent.includes(value) ? value : run(inner, value, issues)));
export const optional = (inner: Schema): Schema => orElse(inner, undefined);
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
