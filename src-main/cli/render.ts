import type { Command } from 'commander';
import { htmlOf } from '../../shared/exports/html';
import { packScene } from '../../shared/exports/pack';
import { builtInKinds } from '../../shared/kinds/built-in-kinds';
import { writeAtomically } from '../files/write-atomically';
import { outputOption, readPlayer, requireOtherFile, sizeOption } from './export';
import { pictureFromPage } from './headless-page';
import { allowOption } from './input-files';
import { readSceneInput } from './scene-input';
import { sceneVolumeReader } from './volume-input';

interface RenderOptions {
  readonly output: string;
  readonly size: [number, number];
  readonly transparent?: true;
  readonly allow?: string[];
}

export function addRenderCommand(program: Command): void {
  program
    .command('render')
    .description('draw a scene as a PNG, in a browser engine with no window')
    .argument('<scene>', 'a *.widgets.json file')
    .addOption(outputOption('-o, --output <png>', 'PNG'))
    .addOption(sizeOption())
    .option('--transparent', 'leave the background clear')
    .addOption(allowOption())
    .action(async (path: string, { output, size: [width, height], transparent, allow }: RenderOptions) => {
      const { scene, locate } = await readSceneInput(path, allow);
      await requireOtherFile(path, output);
      const packed = await packScene(scene, {
        kinds: builtInKinds,
        locate,
        isForPage: true,
        volumeOf: sceneVolumeReader(path, locate),
      });
      const page = htmlOf(packed.scene, 'Widgetry', await readPlayer(), {
        width,
        height,
        transparent: transparent ?? false,
      });
      await writeAtomically(output, await pictureFromPage(page));
    });
}
