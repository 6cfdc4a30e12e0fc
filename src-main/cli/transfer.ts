import { type Command, InvalidArgumentError, Option } from 'commander';
import { didYouMean } from '../../shared/base/did-you-mean';
import { InputError } from '../../shared/base/input-error';
import {
  type ExportFormatName,
  exportFormats,
  exportFunction,
  type ExportedScan,
  projectionNotes,
} from '../../shared/transfer/formats/export-formats';
import type { Preset } from '../../shared/transfer/formats/preset';
import { profileOf, samplerOf } from '../../shared/transfer/formats/profile';
import { checkPresetSize, type PresetFile, readPresets } from '../../shared/transfer/formats/read-presets';
import { writeAtomically } from '../files/write-atomically';
import { openInput } from './input-files';
import { scanFor } from './transfer-scan';

interface TransferOptions {
  readonly name?: string;
  readonly list?: boolean;
  readonly at?: readonly number[];
  readonly to?: ExportFormatName;
  readonly output?: string;
  readonly scan?: string;
}

const mostNamesShown = 12;

export function addTransferCommand(program: Command): void {
  program
    .command('transfer')
    .description('sample or convert a transfer function')
    .argument('<preset>', 'a Slicer, ParaView, MRIcroGL or ImageVis3D file, a PNG table, or a scene')
    .option('--name <name>', 'which preset, or which action of a scene, where the file holds several')
    .option('--list', 'print the names in the file')
    .option('--at <value>', 'print the colour and opacity at this value (repeatable)', addValue)
    .addOption(new Option('--to <format>', 'convert to this format').choices(Object.keys(exportFormats)))
    .option('-o, --output <file>', 'where to write the conversion')
    .option(
      '--scan <volume>',
      "the scan whose histogram reduces shapes to curves; by default, --to takes a scene's own",
    )
    .action(transfer);
}

async function transfer(
  path: string,
  { name, list, at, to, output, scan: scanPath }: TransferOptions,
  command: Command,
): Promise<void> {
  if (!list && !at && !to) command.error('error: say what to do with --at, --to or --list');
  if ((to === undefined) !== (output === undefined)) command.error('error: --to and --output go together');
  const file = await readPresetFile(path);
  if (list) console.log(file.presets.map((preset) => preset.name).join('\n'));
  if (!at && !to) return;
  const preset = choose(file, name);
  const scan = await scanFor(preset, to && path, scanPath);
  if (at) printSamples(preset, at, scan);
  if (to && output !== undefined) {
    const { content, losses } = exportFunction(preset, to, scan);
    await writeAtomically(output, content);
    for (const loss of losses) console.error(loss);
  }
}

async function readPresetFile(path: string): Promise<PresetFile> {
  const { folder, name, isFolder } = await openInput(path);
  try {
    if (isFolder) throw new InputError('This is a folder, not a file.');
    checkPresetSize(await folder.size(name));
    return readPresets(await folder.read(name), name);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`, { cause: error }) : error;
  }
}

function choose({ presets, skipped }: PresetFile, name: string | undefined): Preset {
  const names = presets.map((preset) => preset.name);
  const some =
    names.slice(0, mostNamesShown).join(', ') + (names.length > mostNamesShown ? ', … (see --list)' : '.');
  if (name === undefined) {
    if (presets.length + skipped.length === 1) return presets[0];
    throw new InputError(
      `The file holds ${presets.length + skipped.length} presets. Choose one with --name: ${some}`,
    );
  }
  const loose = (text: string): string => text.trim().normalize().toLowerCase();
  const preset =
    presets.find((preset) => preset.name === name) ??
    presets.find((preset) => loose(preset.name) === loose(name));
  if (preset) return preset;
  const broken = skipped.find((entry) => loose(entry.name) === loose(name));
  if (broken) throw new InputError(`"${broken.name}" cannot be read. ${broken.problem}`);
  throw new InputError(
    `There is no preset "${name}".${didYouMean(name, names) || ` The file holds ${some}`}`,
  );
}

function printSamples(
  { fn, range, isRelative }: Preset,
  values: readonly number[],
  scan?: ExportedScan,
): void {
  const profile = profileOf(fn, scan?.histogram);
  const sample = samplerOf(profile);
  const lines = values.map((value) => {
    const [r, g, b, opacity] = sample(value);
    return `  ${JSON.stringify({ value, color: [r, g, b], opacity })}`;
  });
  if (isRelative)
    console.error(`This preset is meant to span a volume's range. Here it runs from ${range.join(' to ')}.`);
  if (profile.projection) console.error(projectionNotes[profile.projection]);
  console.log(`[\n${lines.join(',\n')}\n]`);
}

function addValue(text: string, earlier: readonly number[] = []): number[] {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('Expected a number.');
  return [...earlier, Number(text)];
}
