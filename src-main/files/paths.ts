import { realpath } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { isHiddenName } from '../../shared/host/files';

/** The steps from `folder` down to `path`; null if `path` lies elsewhere. */
function stepsInto(folder: string, path: string): string[] | null {
  const route = relative(folder, path);
  const steps = route.split(sep);
  return isAbsolute(route) || steps[0] === '..' ? null : steps;
}

export function isInside(folder: string, path: string): boolean {
  return stepsInto(folder, path) !== null;
}

/** Hidden files do not count: a scene saved in a home folder has no business in `.ssh`. */
export function isVisibleInside(folder: string, path: string): boolean {
  return stepsInto(folder, path)?.every((step) => !isHiddenName(step)) ?? false;
}

/** Files written on Windows may separate with backslashes. */
export function absolutePath(base: string, storedPath: string): string {
  return resolve(base, storedPath.replaceAll('\\', '/'));
}

/** With forward slashes; absolute only where there is no base, or no way from it (another drive). */
export function storedPath(base: string | null, path: string): string {
  return (base === null ? path : relative(base, path)).replaceAll(sep, '/') || '.';
}

/** The path with its links followed, or as it is if nothing is there. */
export function realPathIfAny(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}
