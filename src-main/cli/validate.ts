import type { Command } from 'commander';
import { InputError } from '../../shared/problems/input-error';
import { validateScene } from '../../shared/scene/create-stage';
import { describeProblem } from '../../shared/scene/problems';
import { readJsonInput } from './scene-input';

export function addValidateCommand(program: Command): void {
  program
    .command('validate')
    .description('list every problem in a scene, each with its place in the file')
    .argument('<scene>', 'a *.widgets.json file')
    .action(async (path: string) => {
      const problems = await readJsonInput(path, [], (bytes) => validateScene(bytes));
      const lines = problems.map(
        (problem) =>
          `${path}: ${problem.severity === 'warning' ? 'warning: ' : ''}${describeProblem(problem)}`,
      );
      if (problems.some(({ severity }) => severity === 'error')) throw new InputError(lines.join('\n'));
      if (lines.length > 0) console.error(lines.join('\n'));
      console.log(`${path} is valid.`);
    });
}
