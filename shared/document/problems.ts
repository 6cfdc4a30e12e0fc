import type * as z from 'zod/mini';
import { didYouMean } from '../base/did-you-mean';
import { InputError } from '../base/input-error';

/** Something wrong with a scene. */
export interface Problem {
  /** Where it is, such as `widgets[3].parent`. */
  readonly path: string;
  /** What is wrong, in a sentence. */
  readonly message: string;
  /** A scene with an error does not open. One with only warnings opens, and keeps what they are about. */
  readonly severity: 'error' | 'warning';
}

/** Collects problems. Only the first few get a hint, as looking for one is slow. */
export class Findings {
  constructor(readonly all: Problem[]) {}

  error(path: string, message: string): void {
    this.all.push({ path, message, severity: 'error' });
  }

  warn(path: string, message: string): void {
    this.all.push({ path, message, severity: 'warning' });
  }

  hint(wrong: string, names: () => Iterable<string>): string {
    return this.all.length < 100 ? didYouMean(wrong, names()) : '';
  }
}

export function describeProblem({ path, message }: Problem): string {
  return path ? `${path}: ${message}` : message;
}

/** How many problems a refusal spells out. */
const mostListed = 8;

/** Throws an `InputError` that lists the errors among some problems, if there are any. */
export function refuseErrors(problems: readonly Problem[]): void {
  const errors = problems.filter(({ severity }) => severity === 'error').map(describeProblem);
  if (errors.length > mostListed)
    errors.splice(mostListed, Infinity, `… and ${errors.length - mostListed} more.`);
  if (errors.length > 0) throw new InputError(errors.join('\n'));
}

const quickTests = new WeakMap<object, (value: unknown) => boolean>();

/** Gives a schema a test that only fitting values pass. They need no parsing, which takes many times as long. */
export function withQuickTest<Schema extends object>(
  schema: Schema,
  test: (value: unknown) => boolean,
): Schema {
  quickTests.set(schema, test);
  return schema;
}

/** What is wrong with a value, in the user's words. `schema` is one of zod's. */
export function problemsWith(schema: object, value: unknown, path: string): Problem[] {
  if (quickTests.get(schema)?.(value)) return [];
  const result = (schema as z.ZodMiniType).safeParse(value);
  return (result.error?.issues ?? []).map((issue) => ({
    path: issue.path.reduce<string>(pathInto, path),
    message: wordsFor(issue, issue.path.reduce<unknown>(valueIn, value)),
    severity: 'error',
  }));
}

/** A value does not fit its field. */
export class MisfitError extends InputError {
  /** The message without the path. */
  readonly reason: string;

  constructor(problem: Problem) {
    super(describeProblem(problem));
    this.reason = problem.message;
  }
}

export function requireFit(schema: object, value: unknown, path: string): void {
  const problem = problemsWith(schema, value, path).at(0);
  if (problem) throw new MisfitError(problem);
}

function pathInto(path: string, key: PropertyKey): string {
  return typeof key === 'number' ? `${path}[${key}]` : `${path}${path && '.'}${String(key)}`;
}

/** A value as a message quotes it. */
export function quoted(value: unknown): string {
  if (value === undefined) return 'nothing';
  const text = textOf(value);
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** A program can pass what JSON cannot hold. */
function textOf(value: unknown): string {
  if (typeof value === 'number') return String(value);
  try {
    if (typeof value === 'object' || typeof value === 'string' || typeof value === 'boolean')
      return JSON.stringify(value);
  } catch {
    // It holds itself.
  }
  return `this ${typeof value}`;
}

function valueIn(value: unknown, key: PropertyKey): unknown {
  return Reflect.get(Object(value) as object, key);
}

const typeNames = new Map([
  ['string', 'text'],
  ['number', 'a number'],
  ['int', 'a whole number'],
  ['boolean', 'true or false'],
  ['array', 'a list'],
  ['tuple', 'a list'],
]);

function wordsFor(issue: z.core.$ZodIssue, value: unknown): string {
  const expected = (what: string): string => `expected ${what}, found ${quoted(value)}.`;
  if (issue.code === 'invalid_type') return expected(typeNames.get(issue.expected) ?? 'an object');
  if (issue.code === 'invalid_value') {
    const hint = typeof value === 'string' ? didYouMean(value, issue.values.map(String)) : '';
    return expected(issue.values.map(quoted).join(' or ')) + hint;
  }
  // Such a message says by itself where the problem is.
  if (issue.code === 'custom' && issue.params?.isWhole) return issue.message.replace(/[^.?]$/, '$&.');
  if (issue.code === 'too_small' || issue.code === 'too_big') return expected(limitOf(issue));
  return `${issue.message === 'Invalid input' ? 'this is not allowed here' : issue.message}, found ${quoted(value)}.`;
}

function limitOf(issue: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig): string {
  const [limit, inclusive, exclusive] =
    issue.code === 'too_small'
      ? [issue.minimum, 'at least', 'more than']
      : [issue.maximum, 'at most', 'less than'];
  const unit = issue.origin === 'array' ? ' entries' : issue.origin === 'string' ? ' characters' : '';
  return `${issue.inclusive === false ? exclusive : inclusive} ${limit}${unit}`;
}
