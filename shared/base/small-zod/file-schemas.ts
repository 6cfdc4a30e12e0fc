// Only the readers of volumes, models and presets need these.
import {
  object,
  objectOf,
  optional,
  orElse,
  run,
  schema,
  type Schema,
  type Shape,
  typed,
  unknown,
} from './schemas';

export const strictObject = (shape: Shape): Schema => objectOf(shape, 'refused');
export const partial = ({ shape = {} }: Schema): Schema =>
  object(Object.fromEntries(Object.entries(shape).map(([key, inner]) => [key, optional(inner)])));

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

export const nullable = (inner: Schema): Schema => orElse(inner, null);
export const nullish = (inner: Schema): Schema => orElse(inner, null, undefined);

export const withFallback = (inner: Schema, fallback: unknown): Schema =>
  schema((value) => {
    const { success, data } = inner.safeParse(value);
    return success ? data : fallback;
  });
