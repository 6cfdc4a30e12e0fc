export interface Issue {
  readonly code?: string;
  readonly path?: readonly PropertyKey[];
  /** True if the value is not even of the right type, so that further checks make no sense. */
  readonly isFatal?: boolean;
  readonly [detail: string]: unknown;
}

/** Adds what is wrong with a value of the right type to `issues`. */
export type Check = ((value: never, issues: Issue[]) => void) & { readonly maxLength?: number };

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
