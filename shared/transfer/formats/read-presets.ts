import { decodeText } from '../../base/decode-text';
import { InputError } from '../../base/input-error';
import { parseJson } from '../../base/parse-json';
import { childrenOf, parseXml } from '../../base/parse-xml';
import { sceneFormat } from '../../document/scene';
import { isRecord } from '../../base/json';
import { transferFunctionSchema } from '../transfer-function';
import { isClut, readClut } from './clut';
import { isImageVis3d, readImageVis3d } from './imagevis3d';
import { fieldsOf } from './json-fields';
import { readParaView } from './paraview';
import { readParaViewXml } from './paraview-xml';
import { isPng, readPngTable } from './png-table';
import type { Preset, PresetEntry } from './preset';
import { readScenePresets } from './scene-presets';
import { isVp, isVpJson, readVolumeProperty, readVp, readVpJson } from './slicer';

export interface PresetFile {
  /** At least one. */
  readonly presets: readonly Preset[];
  /** The entries that could not be read. */
  readonly skipped: readonly { readonly name: string; readonly problem: string }[];
}

/** For file dialogs. Reading goes by content. */
export const presetExtensions = ['vp', 'json', 'xml', 'mrml', 'clut', '1dt', '2dt', 'png'];

const largestFile = 32 * 2 ** 20;

/** Throws if a file is too large to be a preset. Call it before reading the file. */
export function checkPresetSize(bytes: number): void {
  if (bytes > largestFile)
    throw new InputError(`The file has ${bytes} bytes, over the limit of 32 MiB for presets.`);
}

/** A preset with no name of its own is named after the file. */
export function readPresets(bytes: Uint8Array, fileName: string): PresetFile {
  const entries = entriesOf(bytes);
  const stem = fileName.replace(/(\.vp)?\.[^.]*$/i, '');
  const presets: Preset[] = [];
  const skipped: { name: string; problem: string }[] = [];
  entries.forEach((entry, index) => {
    const name = entry.name?.trim() || (entries.length > 1 ? `${stem} ${index + 1}` : stem);
    try {
      const preset = entry.read();
      fieldsOf(transferFunctionSchema, preset.fn);
      presets.push({ name, ...preset });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push({ name, problem: error.message });
    }
  });
  if (presets.length === 0)
    throw new InputError(skipped.at(0)?.problem ?? 'The file holds no transfer function.');
  return { presets, skipped };
}

function entriesOf(bytes: Uint8Array): PresetEntry[] {
  if (isPng(bytes)) return readPngTable(bytes);
  const text = decodeText(bytes);
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length === 0) throw new InputError('The file is empty.');
  if (lines[0].startsWith('<')) return xmlEntries(text);
  if (isClut(lines)) return readClut(lines);
  if (/^([[{]|\/[/*])/.test(lines[0])) return jsonEntries(parseJson(text));
  const uncommented = lines.filter((line) => !line.startsWith('#'));
  if (isVp(uncommented)) return readVp(linesWithBlanks(text));
  if (isImageVis3d(uncommented)) return readImageVis3d(uncommented);
  throw new InputError('This is not a transfer function from 3D Slicer, ParaView, MRIcroGL or ImageVis3D.');
}

/** From the first line that says anything, without comments and without the break that ends the last line. */
function linesWithBlanks(text: string): string[] {
  const lines = text
    .replace(/\r*\n$|\r$/, '')
    .split(/\r*\n|\r/)
    .map((line) => line.trim())
    .filter((line) => !line.startsWith('#'));
  return lines.slice(lines.findIndex(Boolean));
}

function xmlEntries(text: string): PresetEntry[] {
  // Old collections of colour maps list them one after another, with no element around them.
  const isList = /^\s*<ColorMap\s/i.test(text);
  const elements = [parseXml(isList ? `<ColorMaps>${text}</ColorMaps>` : text)];
  for (const element of elements) for (const child of childrenOf(element)) elements.push(child);
  const entries = elements.flatMap((element) => {
    const name = element.name.toLowerCase();
    return name === 'volumeproperty'
      ? readVolumeProperty(element)
      : name === 'colormap'
        ? readParaViewXml(element)
        : [];
  });
  if (entries.length > 0) return entries;
  throw new InputError(
    'This XML holds no Slicer "VolumeProperty" elements, and no ParaView "ColorMap" elements.',
  );
}

function jsonEntries(json: unknown): PresetEntry[] {
  if (isRecord(json) && json.format === sceneFormat) return readScenePresets(json);
  return isVpJson(json) ? readVpJson(json) : readParaView(json);
}
