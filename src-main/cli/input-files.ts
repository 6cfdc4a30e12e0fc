import { Option } from 'commander';
import { stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../../shared/base/input-error';
import type { Folder } from '../../shared/base/folder';
import { confinedFolder } from '../files/confined-folder';
import { explained } from '../files/file-error';
import { isVisibleInside, isInside, realPathIfAny, realPathOf } from '../files/paths';

export interface Input {
  /** The folder that holds the file under `name`, or the given folder itself. */
  readonly folder: Folder;
  readonly name: string;
  readonly isFolder: boolean;
}

/** The command line's form of consent. Its values reach the action as `allow`. */
export function allowOption(): Option {
  return new Option('--allow <folder>', 'also read data from this folder (repeatable)').argParser(
    (folder, earlier: string[] | undefined) => [...(earlier ?? []), folder],
  );
}

/** A file or folder named on the command line. What it refers to must lie beside it or be allowed. */
export function openInput(path: string, allowed: readonly string[] = []): Promise<Input> {
  return explained('read', path, async () => {
    const given = await realPathOf(path);
    const isFolder = (await stat(given)).isDirectory();
    const base = isFolder ? given : await realPathOf(dirname(resolve(path)));
    const consented = [given, ...(await Promise.all(allowed.map(realPathIfAny)))];
    const folder = confinedFolder(base, (real, name) => {
      if (isVisibleInside(base, real) || consented.some((place) => isInside(place, real))) return;
      const where = isInside(base, real) ? 'is hidden in' : 'lies outside';
      throw new InputError(
        `"${name}" ${where} the folder of "${path}". To read it, add --allow "${dirname(real)}".`,
      );
    });
    return { folder, name: basename(resolve(path)), isFolder };
  });
}
