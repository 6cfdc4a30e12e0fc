import { mkdir, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { bytesOf, type Companion, type Content } from '../../shared/host/files';
import { InputError } from '../../shared/base/input-error';
import { explained } from './file-error';
import { absolutePath, isVisibleInside } from './paths';
import { writeAtomically } from './write-atomically';

/**
 * Writes a file and the ones that go beside it, itself last so that it never refers to a missing one.
 * The user chose only the one name, so `mayReplace` is asked about other files that would be lost.
 */
export async function writeWithCompanions(
  path: string,
  content: Content,
  companions: readonly Companion[],
  mayReplace: (names: string[]) => Promise<boolean>,
): Promise<void> {
  const changed: (Companion & { place: string })[] = [];
  const replaced: string[] = [];
  for (const companion of companions) {
    const place = absolutePath(dirname(path), companion.path);
    if (!isVisibleInside(dirname(path), place)) {
      throw new InputError(`Cannot write "${companion.path}": it is hidden or outside the chosen folder.`);
    }
    const old = await readFile(place).catch(() => null);
    if (old?.equals(bytesOf(companion.content))) continue;
    if (old) replaced.push(companion.path);
    changed.push({ ...companion, place });
  }
  if (replaced.length > 0 && !(await mayReplace(replaced))) {
    throw new InputError(`Nothing was written, so that "${replaced[0]}" stays as it is.`);
  }
  for (const companion of changed) {
    await explained('write', companion.path, () => mkdir(dirname(companion.place), { recursive: true }));
    await writeAtomically(companion.place, companion.content);
  }
  await writeAtomically(path, content);
}
