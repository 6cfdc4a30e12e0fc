/**
 * Something wrong with what was supplied, such as a scene or a file. Its message names the cause in words for the
 * user.
 *
 * @example
 * try {
 *   createStage(text);
 * } catch (error) {
 *   if (error instanceof InputError) alert(error.message);
 * }
 */
export class InputError extends Error {
  /** Always `InputError`. */
  override readonly name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
