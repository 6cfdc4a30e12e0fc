import type { ReactNode } from 'react';
import type { ChosenFile } from '../../../../shared/host/files';
import { compileLayers, usesGradient } from '../../../../shared/transfer/classify';
import { colorMaps } from '../../../../shared/transfer/color-maps';
import {
  type ExportFormatName,
  exportFormats,
  exportFunction,
} from '../../../../shared/transfer/formats/export-formats';
import { checkPresetSize, readPresets } from '../../../../shared/transfer/formats/read-presets';
import { ownPresets } from '../../../../shared/transfer/presets';
import { voxelSize } from '../../../../shared/volume/placement';
import type { Editor } from '../../core/editor';
import { sourceOf } from '../../core/files/sources';
import { showDialog } from '../../ui/dialog';
import { notify } from '../../ui/notices';
import { applyPreset, type PresetUse } from './apply-preset';
import { dockOf } from './dock';
import { ExportPreview } from './export-preview';
import { type PresetChoice, PresetPicker } from './preset-picker';
import { rereadSavedPresets, useSavedPresets } from './saved-presets';

function AllPresets({ close }: { readonly close: (choice?: PresetChoice) => void }): ReactNode {
  const saved = useSavedPresets();
  const groups = [
    { title: 'Saved', presets: saved, isDeletable: true },
    { title: 'Built in', presets: ownPresets },
    { title: 'Colour maps', presets: colorMaps },
  ];
  return <PresetPicker title="Presets" use="replace" {...{ groups, close }} />;
}

export async function choosePreset(editor: Editor): Promise<void> {
  rereadSavedPresets();
  const choice = await showDialog<PresetChoice>((close) => <AllPresets close={close} />);
  if (choice) await applyPreset(dockOf(editor), choice.preset, choice.use);
}

export async function importPresets(
  editor: Editor,
  file: ChosenFile,
  use: PresetUse = 'replace',
): Promise<void> {
  const { folder, name } = sourceOf(file);
  const signal = editor.sceneClosed;
  checkPresetSize(await folder.size(name));
  const { presets, skipped } = readPresets(await folder.read(name), name);
  signal.throwIfAborted();
  if (skipped.length > 0)
    notify({
      message: `${skipped.length} of the presets cannot be used.`,
      detail: `${skipped[0].name}: ${skipped[0].problem}`,
    });
  const choice =
    presets.length === 1
      ? { preset: presets[0], use }
      : await showDialog<PresetChoice>((close) => (
          <PresetPicker title={name} groups={[{ presets }]} {...{ use, close }} />
        ));
  if (choice) await applyPreset(dockOf(editor), choice.preset, choice.use);
}

/** A function that uses the gradient axis may look very different in another format, so that is shown first. */
export async function exportPreset(editor: Editor, format: ExportFormatName): Promise<void> {
  const { host } = editor;
  const { name } = editor.file;
  const { label, extension } = exportFormats[format];
  const { function: fn = { layers: [] }, scan, histogram } = dockOf(editor);
  const exported = exportFunction(
    { name, fn },
    format,
    scan && histogram && { histogram, voxelSize: voxelSize(scan.volume) },
  );
  const isPreviewed = compileLayers(fn).some(usesGradient);
  if (isPreviewed) {
    const isWanted = await showDialog<true>((close) => <ExportPreview {...{ label, fn, exported, close }} />);
    if (!isWanted) return;
  }
  const target = await host.chooseTarget({
    title: `Export ${label}`,
    name: `${name}.${extension}`,
    filters: [{ name: label, extensions: [extension] }],
  });
  if (!target) return;
  await host.write(target.token, exported.content, []);
  const unseen = isPreviewed ? [] : exported.losses;
  notify({
    kind: unseen.length > 0 ? 'warning' : 'success',
    message: `Exported “${target.name}”.`,
    detail: unseen.join('\n'),
  });
}
