import * as z from 'zod/mini';
import { create } from 'zustand';
import { InputError } from '../../../../shared/base/input-error';
import { isRecord, sameJson } from '../../../../shared/base/json';
import type { Preset } from '../../../../shared/transfer/formats/preset';
import { rangeOf } from '../../../../shared/transfer/formats/scene-presets';
import { point } from '../../../../shared/transfer/layer-kind';
import { transferFunctionSchema } from '../../../../shared/transfer/transfer-function';
import { readSetting, writeSetting } from '../../../hosts/settings';
import type { Editor } from '../../core/editor';
import { ask, askForText } from '../../ui/ask';
import { dockOf } from './dock';

const presetSchema = z.object({ name: z.string(), fn: transferFunctionSchema, range: point });

/** Entries that this version cannot read are kept as they are. Another window may have changed the list. */
const storedEntries = (): unknown[] => readSetting('presets', z.array(z.unknown())) ?? [];

const storedPresets = (): Preset[] =>
  storedEntries().flatMap((entry) => presetSchema.safeParse(entry).data ?? []);

const isNamed = (entry: unknown, name: string): boolean => isRecord(entry) && entry.name === name;

/** The presets that the user has saved, newest first. */
export const useSavedPresets = create<readonly Preset[]>(storedPresets);

export const rereadSavedPresets = (): void => useSavedPresets.setState(storedPresets(), true);

function store(entries: readonly unknown[]): void {
  writeSetting('presets', entries);
  rereadSavedPresets();
  if (!sameJson(storedEntries(), JSON.parse(JSON.stringify(entries))))
    throw new InputError('The presets could not be stored, because storage is full or switched off.');
}

export async function savePreset(editor: Editor): Promise<void> {
  const fn = dockOf(editor).function ?? { layers: [] };
  const range = rangeOf(fn);
  const name = await askForFreeName(editor.file.name);
  if (name) store([{ name, fn, range }, ...storedEntries().filter((entry) => !isNamed(entry, name))]);
}

/** A name that no preset has, or one whose preset the user has agreed to replace. */
async function askForFreeName(first: string): Promise<string | undefined> {
  const name = await askForText('Save Preset', 'Name', first);
  if (!name || !storedEntries().some((entry) => isNamed(entry, name))) return name;
  const answer = await ask({
    title: `Replace “${name}”?`,
    message: 'You have saved a preset of this name before. Replacing it cannot be undone.',
    answers: [
      { value: 'replace', label: 'Replace', look: 'danger' },
      { value: 'rename', label: 'Choose Another Name', look: 'primary' },
    ],
  });
  return answer === 'rename' ? askForFreeName(name) : answer && name;
}

export async function deletePreset({ name }: Preset): Promise<void> {
  const isSure = await ask({
    title: `Delete “${name}”?`,
    message: 'Scenes that use this preset keep their function. Deleting it cannot be undone.',
    answers: [{ value: true, label: 'Delete', look: 'danger' }],
  });
  if (isSure) store(storedEntries().filter((entry) => !isNamed(entry, name)));
}
