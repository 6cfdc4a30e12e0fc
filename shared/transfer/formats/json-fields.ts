import * as z from 'zod/mini';
import { InputError } from '../../base/input-error';

/** Checks part of another program's JSON, and names the first field that is wrong. */
export function fieldsOf<Fields>(schema: z.ZodMiniType<Fields>, json: unknown): Fields {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const wanted = issue.code === 'invalid_type' ? `should be of type ${issue.expected}` : 'is not valid';
  throw new InputError(`${z.core.toDotPath(issue.path) || 'The entry'} ${wanted}.`);
}

/** A field of what may not be an object at all. */
export function fieldOf(json: unknown, name: string): unknown {
  return typeof json === 'object' && json !== null ? Reflect.get(json, name) : undefined;
}
