import { realpath as portableRealPath } from 'node:fs';
import { realpath as nativeRealPath } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { promisify } from 'node:util';
import { isHiddenName } from '../../shared/host/files';
import { codeOf } from './file-error';

/** The steps from `folder` down to `path`; null if `path` lies elsewhere. */
function stepsInto(folder: string, path: string): string[] | null {
  const route = relative(folder, path);
  const steps = route.split(sep);
  return isAbsolute(route) || steps[0] === '..' ? null : steps;
}

export function isInside(folder: string, path: string): boolean {
  return stepsInto(folder, path) !== null;
}

/** Inside `folder`, and not hidden there. So a scene that is saved in a home folder cannot read `.ssh`. */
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

/** How Windows fails on a disk that its mount manager does not know, such as some RAM disks and cloud drives. */
const virtualDiskCodes = ['EISDIR', 'UNKNOWN', 'EINVAL', 'ENOSYS', 'ENOTSUP'];

/** The path with its links followed. The system's answer is preferred, since it also settles case and short names. */
export async function realPathOf(path: string): Promise<string> {
  try {
    return await nativeRealPath(path);
  } catch (error) {
    // Some of those disks also report a file that exists as missing.
    const mayExist = process.platform === 'win32' && codeOf(error) === 'ENOENT';
    if (!mayExist && !virtualDiskCodes.includes(codeOf(error))) throw error;
    return promisify(portableRealPath)(path);
  }
}

/** The path with its links followed, or as it is if nothing is there. */
export function realPathIfAny(path: string): Promise<string> {
  return realPathOf(path).catch(() => resolve(path));
}
