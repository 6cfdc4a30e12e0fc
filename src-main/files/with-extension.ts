import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { sceneExtension } from '../../shared/host/files';

/** Save dialogs know only the last part of these. */
const doubleExtensions = [sceneExtension, '.d.ts'];

/**
 * The path that a save dialog gave, with the whole extension of the name that was suggested.
 * Windows and macOS turn a typed "foo" into "foo.json", and Linux leaves it as it is. Both become "foo.widgets.json".
 */
export function withExtension(chosen: string, suggested: string): string {
  const endsWith = (ending: string): boolean => chosen.toLowerCase().endsWith(ending.toLowerCase());
  const whole = doubleExtensions.find((extension) => suggested.endsWith(extension)) ?? extname(suggested);
  const last = extname(suggested);
  // The user has agreed to replace a file that exists, under the name that it has.
  if (endsWith(whole) || (endsWith(last) && existsSync(chosen))) return chosen;
  const typedPart = [last, whole.slice(0, -last.length)].find(endsWith) ?? '';
  return chosen.slice(0, chosen.length - typedPart.length) + whole;
}
