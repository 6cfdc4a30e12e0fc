import type { ReactNode } from 'react';
import * as z from 'zod/mini';
import { create } from 'zustand';
import { InputError } from '../../../../shared/base/input-error';
import type { ChosenFile } from '../../../../shared/host/files';
import { volumeOf } from '../../../../shared/kinds/volumes/scan';
import {
  type ExportFormatName,
  exportFormats,
  exportFunction,
} from '../../../../shared/transfer/formats/export-formats';
import type { Preset } from '../../../../shared/transfer/formats/preset';
import { checkPresetSize, readPresets } from '../../../../shared/transfer/formats/read-presets';
import { rangeOf } from '../../../../shared/transfer/formats/scene-presets';
import { point } from '../../../../shared/transfer/layer-kind';
import { fittedTo, misses, ownPresets } from '../../../../shared/transfer/presets';
import { transferFunctionSchema } from '../../../../shared/transfer/transfer-function';
import { voxelSize } from '../../../../shared/volume/placement';
import { readSetting, writeSetting } from '../../../hosts/settings';
import type { Editor } from '../../core/editor';
import { sourceOf } from '../../core/files/sources';
import { ask, askForText } from '../../ui/ask';
import { showDialog } from '../../ui/dialog';
import { notify } from '../../ui/notices';
import { dockOf } from './dock';
import { PresetPicker } from './preset-picker';

const savedSchema = z.array(z.object({ name: z.string(), fn: transferFunctionSchema, range: point }));

const useSaved = create<readonly Preset[]>(() => readSetting('presets', savedSchema) ?? []);
useSaved.subscribe((presets) => writeSetting('presets', presets));

const short = (range: readonly number[]): string =>
  range.map((end) => Number(end.toPrecision(4))).join(' to ');

/** The histogram of whole numbers reaches half a step past them. */
const valuesWithin = ([low, high]: readonly number[]): readonly number[] =>
  high - low > 100 ? [Math.ceil(low) + 0, Math.floor(high)] : [low, high];

async function apply(editor: Editor, preset: Preset): Promise<void> {
  const { action, scan } = dockOf(editor);
  if (!action) throw new InputError('Open a volume first, for the transfer function to apply to.');
  let fit: boolean | undefined = preset.isRelative ?? false;
  if (scan && !fit && misses(preset.range, scan.histogram)) {
    fit = await ask({
      title: `Fit “${preset.name}” to this volume?`,
      message: `It is made for values from ${short(preset.range)}, and the volume's run from ${short(valuesWithin(scan.histogram.value))}.`,
      answers: [
        { value: false, label: 'Keep Its Values' },
        { value: true, label: 'Fit', look: 'primary' },
      ],
    });
  }
  if (fit === undefined) return;
  // A preset that knows nothing of the scan's units can only mean opacity per voxel.
  const fn =
    scan && fit
      ? {
          ...(preset.isRelative && { unitDistance: voxelSize(scan.volume) }),
          ...fittedTo(preset, scan.histogram),
        }
      : preset.fn;
  editor.change(`Apply ${preset.name}`, () => {
    action.set({ function: fn });
    const { shade: shaded, ambient = 0, diffuse = 0, specular = 0 } = preset.lighting ?? {};
    const shares = Object.entries({ ambient, diffuse, specular }).map(
      ([name, share]) => [name, Math.min(Math.max(share, 0), 1)] as const,
    );
    if (preset.lighting) volumeOf(action)?.set({ shaded, ...Object.fromEntries(shares) });
  });
}

function OwnPresets({ close }: { readonly close: (preset?: Preset) => void }): ReactNode {
  const presets = useSaved();
  const remove = (preset: Preset): void =>
    useSaved.setState(
      presets.filter((each) => each !== preset),
      true,
    );
  return (
    <PresetPicker
      title="Presets"
      presets={[...presets, ...ownPresets]}
      removable={{ presets, remove }}
      close={close}
    />
  );
}

export async function choosePreset(editor: Editor): Promise<void> {
  const preset = await showDialog<Preset>((close) => <OwnPresets close={close} />);
  if (preset) await apply(editor, preset);
}

export async function savePreset(editor: Editor): Promise<void> {
  const fn = dockOf(editor).function ?? { layers: [] };
  const range = rangeOf(fn);
  const name = await askForText('Save Preset', 'Name', editor.file.name);
  if (name)
    useSaved.setState(
      (presets) => [{ name, fn, range }, ...presets.filter((preset) => preset.name !== name)],
      true,
    );
}

export async function importPresets(editor: Editor, file: ChosenFile): Promise<void> {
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
  const preset =
    presets.length === 1
      ? presets[0]
      : await showDialog<Preset>((close) => <PresetPicker title={name} presets={presets} close={close} />);
  if (preset) await apply(editor, preset);
}

export async function exportPreset(editor: Editor, format: ExportFormatName): Promise<void> {
  const { host } = editor;
  const { name } = editor.file;
  const { label, extension } = exportFormats[format];
  const { content, losses } = exportFunction({ name, fn: dockOf(editor).function ?? { layers: [] } }, format);
  const target = await host.chooseTarget({
    title: `Export ${label}`,
    name: `${name}.${extension}`,
    filters: [{ name: label, extensions: [extension] }],
  });
  if (!target) return;
  await host.write(target.token, content, []);
  notify({
    kind: losses.length > 0 ? 'warning' : 'success',
    message: `Exported “${target.name}”.`,
    detail: losses.join('\n'),
  });
}
