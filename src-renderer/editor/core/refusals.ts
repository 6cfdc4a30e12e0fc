import { InputError } from '../../../shared/base/input-error';
import type { Field } from '../../../shared/document/fields';
import { MisfitError, requireFit } from '../../../shared/document/problems';

/** Runs work that may refuse a value. The refusal is worded to stand beside its field, so it has no path. */
export function refusingInPlace(work: () => void): void {
  try {
    work();
  } catch (error) {
    throw error instanceof MisfitError
      ? new InputError(error.reason.replace(/^./, (first) => first.toUpperCase()))
      : error;
  }
}

/** Throws if a field cannot hold a value. */
export function requireFitInPlace({ schema }: Field, value: unknown): void {
  refusingInPlace(() => requireFit(schema, value, ''));
}
