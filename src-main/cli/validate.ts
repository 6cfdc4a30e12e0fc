import type { Command } from 'commander';
import { InputError, messageOf } from '../../shared/base/input-error';
import { builtInKinds } from '../../shared/kinds/built-in-kinds';
import { itemLists, type SceneData } from '../../shared/document/scene';
import { type Sourced, sourcedIn } from '../../shared/document/files';
import { describeProblem, type Problem } from '../../shared/document/problems';
import { examineScene } from '../../shared/document/read-scene';
import { type Locate, openSource } from '../../shared/base/sources';
import { allowOption } from './input-files';
import { readJsonInput } from './scene-input';
import { openSceneVolume } from './volume-input';

export function addValidateCommand(program: Command): void {
  program
    .command('validate')
    .description('list every problem in a scene, each with its place in the file')
    .argument('<scene>', 'a *.widgets.json file')
    .addOption(allowOption())
    .action(async (path: string, { allow }: { allow?: string[] }) => {
      const { scene, problems, locate } = await readJsonInput(path, allow, (bytes, locate) => ({
        ...examineScene(bytes, builtInKinds),
        locate,
      }));
      const isValid = problems.every(({ severity }) => severity === 'warning');
      const all = isValid ? [...problems, ...(await fileWarnings(scene, locate))] : problems;
      const lines = all.map(
        (problem) =>
          `${path}: ${problem.severity === 'warning' ? 'warning: ' : ''}${describeProblem(problem)}`,
      );
      if (!isValid) throw new InputError(lines.join('\n'));
      if (lines.length > 0) console.error(lines.join('\n'));
      console.log(`${path} is valid.`);
    });
}

/** Files that cannot be read, and notices about volumes. These are warnings, as the scene opens whole all the same. */
async function fileWarnings(scene: SceneData, locate: Locate): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const item of sourcedIn(scene, builtInKinds)) {
    const list = itemLists.find((each) => scene[each].includes(item));
    const path = list ? `${list}[${scene[list].indexOf(item)}].source` : 'components';
    const messages = await noticesAbout(item, locate).catch((error: unknown) => [messageOf(error)]);
    problems.push(...messages.map((message): Problem => ({ path, message, severity: 'warning' })));
  }
  return problems;
}

async function noticesAbout(item: Sourced, locate: Locate): Promise<string[]> {
  const { folder, name } = await openSource(item.source, locate);
  if (name !== '.') await folder.size(name);
  const isVolume = builtInKinds.find('widgets', item.type)?.fields.source.holds === 'volume';
  return isVolume ? (await openSceneVolume(item, locate)).notices : [];
}
