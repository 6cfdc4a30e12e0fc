import { type Command, InvalidArgumentError, Option } from 'commander';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type Exported, longestSide, sceneExports } from '../../shared/exports/formats';
import { dataFolderFor, stemOf } from '../../shared/exports/pack';
import { InputError } from '../../shared/base/input-error';
import { builtInKinds } from '../../shared/kinds/built-in-kinds';
import { realPathIfAny } from '../files/paths';
import { writeWithCompanions } from '../files/write-with-companions';
import { packageRoot } from './find-electron';
import { allowOption } from './input-files';
import { readSceneInput } from './scene-input';
import { sceneVolumeReader } from './volume-input';

interface ExportOptions {
  readonly to: keyof typeof sceneExports;
  readonly output: string;
  readonly data: 'inside' | 'beside';
  readonly size: [number, number];
  readonly allow?: string[];
}

export const readPlayer = (): Promise<string> => readFile(join(packageRoot, 'dist/editor/player.js'), 'utf8');

export function sizeOption(): Option {
  return new Option('--size <WxH>', 'the size of the picture')
    .default([800, 600], '800x600')
    .argParser((text) => {
      const sides = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number);
      if (sides?.every((side) => side >= 1 && side <= longestSide)) return sides;
      throw new InvalidArgumentError(`Give a width and a height from 1 to ${longestSide}, such as 1280x720.`);
    });
}

export function outputOption(flags: string, ending?: string): Option {
  return new Option(flags, 'where to write it').makeOptionMandatory().argParser((path) => {
    if (path === '-') throw new InvalidArgumentError('Name a file; standard output is not supported.');
    if (ending && /\.(jpe?g|gif|webp|tiff?|bmp|svg|pdf)$/i.test(path))
      throw new InvalidArgumentError(`Only ${ending} is written.`);
    return path;
  });
}

export async function requireOtherFile(scene: string, output: string): Promise<void> {
  if ((await realPathIfAny(scene)) !== (await realPathIfAny(output))) return;
  throw new InputError(`"${output}" is the scene itself. Write to another file.`);
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('write a scene for use elsewhere; for a PNG, see "render"')
    .argument('<scene>', 'a *.widgets.json file')
    .addOption(
      new Option('--to <format>', 'what to write').choices(Object.keys(sceneExports)).makeOptionMandatory(),
    )
    .addOption(outputOption('-o, --output <file>'))
    .addOption(
      new Option('--data <where>', 'where JSON keeps volumes, models and images')
        .choices(['inside', 'beside'])
        .default('inside'),
    )
    .addOption(sizeOption())
    .addOption(allowOption())
    .action(async (path: string, { to, output, data, size, allow }: ExportOptions, command: Command) => {
      if (data === 'beside' && to !== 'json') command.error('error: --data beside goes only with --to json');
      const { scene, locate } = await readSceneInput(path, allow);
      await requireOtherFile(path, output);
      const { content, companions = [] }: Exported = await sceneExports[to](scene, {
        kinds: builtInKinds,
        locate,
        volumeOf: sceneVolumeReader(path, locate),
        size,
        title: stemOf(basename(path)),
        player: readPlayer,
        dataFolder: data === 'beside' ? dataFolderFor(basename(output)) : undefined,
      });
      await writeWithCompanions(output, content, companions, () => Promise.resolve(true));
    });
}
