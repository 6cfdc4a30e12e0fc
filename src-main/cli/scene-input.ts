import { checkSceneSize } from '../../shared/host/files';
import { InputError } from '../../shared/base/input-error';
import { builtInKinds } from '../../shared/kinds/built-in-kinds';
import type { SceneData } from '../../shared/document/scene';
import { describeProblem } from '../../shared/document/problems';
import { checkedScene } from '../../shared/document/read-scene';
import { type Locate, locateIn } from '../../shared/base/sources';
import { isVolumeName } from '../../shared/volume/readers/volume-names';
import { openInput } from './input-files';

/** Puts the file's name before each line of whatever is wrong with it. */
export async function readJsonInput<Result>(
  path: string,
  allowed: readonly string[] | undefined,
  read: (bytes: Uint8Array, locate: Locate) => Result,
): Promise<Result> {
  const { folder, name, isFolder } = await openInput(path, allowed);
  if (isFolder) throw new InputError(`"${path}" is a folder, not a file.`);
  if (isVolumeName(name)) {
    throw new InputError(
      `"${path}" is a volume, not a scene. Open it in the editor and save a scene, or describe it with "widgetry info".`,
    );
  }
  checkSceneSize(name, await folder.size(name));
  const bytes = await folder.read(name);
  try {
    return read(bytes, locateIn(folder));
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.message.replace(/^/gm, () => `${path}: `))
      : error;
  }
}

export function readSceneInput(
  path: string,
  allowed?: readonly string[],
): Promise<{ scene: SceneData; locate: Locate }> {
  return readJsonInput(path, allowed, (bytes, locate) => ({
    scene: checkedScene(bytes, builtInKinds, (problem) =>
      console.error(`${path}: warning: ${describeProblem(problem)}`),
    ),
    locate,
  }));
}
