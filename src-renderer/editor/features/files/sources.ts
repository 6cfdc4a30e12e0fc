import type { ChosenFile, OpenDialog } from '../../../../shared/host/files';
import { InputError } from '../../../../shared/base/input-error';
import type { Source } from '../../../../shared/base/sources';
import type { Volume } from '../../../../shared/volume/volume';
import { keyOfOrigin, volumeFrom, type VolumeOrigin } from '../../../../shared/volume/volume-of';
import { isEmbedded } from '../../../../shared/base/sources';
import type { Kind } from '../../../../shared/stage/kind';
import { scans } from '../../../../shared/kinds/volumes/scan';
import { volume } from '../../../../shared/kinds/volumes/volume';
import { host } from '../../../hosts/host';
import { openFolder } from '../../../hosts/open-folder';
import { select, useSelection } from '../../core/scene/selection';
import { stage } from '../../core/scene/store';
import { visitSignal } from '../../core/scene/visit';
import { notify } from '../../ui/notices';
import { generateInWorker, readInWorker } from '../volumes/reading';

export function sourceOf({ folder, name, isFolder }: ChosenFile): Source {
  return { folder: openFolder(folder), name: isFolder ? '.' : name };
}

async function resolve(path: string): Promise<ChosenFile> {
  const file = await host.resolve(path);
  if (file) return file;
  throw new InputError(
    host.kind === 'browser'
      ? 'A browser can read only the files that were chosen together.'
      : `There is no file at "${path}".`,
  );
}

const locate = async (path: string): Promise<Source> => sourceOf(await resolve(path));

/** Voxels that were read before their widget was added, so that a failure left the scene as it was. */
const handedOver = new Map<string, Volume>();

const forgetHandedOver = (): void => handedOver.clear();

export function handOver(origin: VolumeOrigin, voxels: Volume): void {
  forgetHandedOver();
  handedOver.set(keyOfOrigin(origin), voxels);
  visitSignal().addEventListener('abort', forgetHandedOver);
}

/** Only items that are made anew look for their files again. */
export function rereadFiles(): void {
  stage.document.reload();
  select(useSelection.getState());
}

async function volumeOf(origin: VolumeOrigin, signal?: AbortSignal): Promise<Volume> {
  const key = keyOfOrigin(origin);
  const shown = stage
    .itemsOf(volume)
    .map((widget) => scans.of(widget))
    .find((scan) => scan?.key === key)?.volume;
  const known = handedOver.get(key) ?? shown;
  handedOver.delete(key);
  if (known) return known;
  if (origin.source === undefined) return generateInWorker(origin.generator);
  if (isEmbedded(origin.source)) return volumeFrom(origin, locate, signal);
  return readInWorker(await resolve(origin.source), origin.choices ?? {}, signal);
}

/** How the runtime reaches the open project's files. */
export const surroundings = {
  locate,
  volumeOf,
  notify: (message: string): void => void notify({ kind: 'warning', message }),
};

/** Asks for one file. In a browser its data is picked with it, so the first that fits the filters is meant. */
export async function chooseFile(
  title: string,
  filters: NonNullable<OpenDialog['filters']>,
): Promise<ChosenFile | undefined> {
  const files = await host.chooseFiles({ title, filters });
  return (
    files.find(({ name }) => filters.some(({ extensions }) => hasExtension(name, extensions))) ?? files.at(0)
  );
}

/** Asks for a file for an item of this kind, and gives the path to store. */
export async function chooseSource({ label, fields }: Kind): Promise<string | undefined> {
  const file = await chooseFile(`Choose ${label}`, [
    { name: label, extensions: [...(fields.source.options ?? [])] },
  ]);
  return file && host.storedPathOf(file.handle);
}

export function hasExtension(name: string, extensions: readonly string[]): boolean {
  return extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}
