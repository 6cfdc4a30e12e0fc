import { sceneFormat } from '../../../../shared/document/scene';
import { type ChosenFile, sceneExtension } from '../../../../shared/host/files';
import { decodeText } from '../../../../shared/base/decode-text';
import { presetExtensions } from '../../../../shared/transfer/formats/read-presets';
import { volumeExtensions } from '../../../../shared/volume/readers/volume-names';
import { model, modelExtensions } from '../../../../shared/kinds/models/model';
import { host } from '../../../hosts/host';
import { readModel } from '../../../runtime/model/read-model';
import { openSceneFile } from '../project/project';
import { addItem } from '../../core/scene/add';
import { turnToEdit, visitSignal } from '../../core/scene/visit';
import { importPresets } from '../transfer/preset-files';
import { dismissDialogs } from '../../ui/dialog';
import { attempt } from '../../ui/notices';
import { mainFileOf, openVolumeFile } from '../volumes/open-volume';
import { hasExtension, sourceOf, surroundings } from './sources';

/** Brings one sort of file into the editor, whether it was chosen, dropped or handed to the app. */
interface Opener {
  /** What the file dialog calls these files. */
  readonly name: string;
  readonly extensions: readonly string[];
  /** Of several such files, not only the first. */
  readonly takesAll?: boolean;
  /** Beyond its extension. */
  readonly accepts?: (file: ChosenFile) => Promise<boolean>;
  readonly open: (file: ChosenFile) => Promise<void>;
}

/** JSON is taken for a scene unless it reads like a preset, so that a broken scene gets a scene's message. */
async function isScene(file: ChosenFile): Promise<boolean> {
  const head = decodeText(await sourceOf(file).folder.read(file.name, 0, 2 ** 16));
  return (
    file.name.toLowerCase().endsWith(sceneExtension) ||
    head.includes(sceneFormat) ||
    !/Points"|IndexedColors|volumeProperties/.test(head)
  );
}

async function importModel(file: ChosenFile): Promise<void> {
  const signal = visitSignal();
  const source = await host.storedPathOf(file.handle);
  await readModel(source, surroundings.locate);
  await turnToEdit(signal);
  addItem(model, undefined, { source, position: undefined });
}

export const openers = {
  scene: { name: 'Scenes', extensions: ['json'], accepts: isScene, open: openSceneFile },
  model: { name: 'Models', extensions: modelExtensions, takesAll: true, open: importModel },
  preset: { name: 'Transfer functions', extensions: presetExtensions, open: importPresets },
  volume: { name: 'Volumes', extensions: volumeExtensions, open: (file) => openVolumeFile(file) },
} satisfies Record<string, Opener>;

/** Files that come together are one thing with its data. What is nothing else is tried as a volume. */
export async function openFiles(
  files: readonly ChosenFile[],
  among: readonly Opener[] = Object.values(openers),
): Promise<void> {
  const open = (opener: Opener, file: ChosenFile): Promise<void> =>
    attempt(() => opener.open(file), `Cannot open "${file.name}"`);
  // A dialog is about the scene as it is, and files can be dropped or handed over while one is open.
  if (files.length > 0) dismissDialogs();
  for (const opener of among.filter((each) => each !== openers.volume)) {
    const named = files.filter(({ name, isFolder }) => !isFolder && hasExtension(name, opener.extensions));
    for (const file of named) {
      if (!(await (opener.accepts?.(file).catch(() => true) ?? true))) continue;
      for (const each of opener.takesAll ? named : [file]) await open(opener, each);
      return;
    }
  }
  const file = mainFileOf(files);
  if (file) await open(among[among.length - 1], file);
}

export async function chooseAndOpen(
  title: string,
  among: readonly Opener[] = Object.values(openers),
): Promise<void> {
  const all =
    among.length > 1
      ? [{ name: 'All that Widgetry reads', extensions: among.flatMap(({ extensions }) => extensions) }]
      : [];
  const filters = [
    ...all,
    ...among.map(({ name, extensions }) => ({ name, extensions: [...extensions] })),
    { name: 'All files', extensions: ['*'] },
  ];
  await openFiles(await host.chooseFiles({ title, filters }), among);
}
