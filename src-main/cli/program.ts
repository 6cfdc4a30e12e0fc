import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { messageOf } from '../../shared/base/input-error';
import { addOpenCommand } from './open';
import { addExportCommand } from './export';
import { addInfoCommand } from './info';
import { addRenderCommand } from './render';
import { addReplayCommand } from './replay';
import { addValidateCommand } from './validate';
import { addTransferCommand } from './transfer';

/** Each adds one command to the program. */
const commands: ((program: Command) => void)[] = [
  addValidateCommand,
  addReplayCommand,
  addExportCommand,
  addRenderCommand,
  addInfoCommand,
  addTransferCommand,
];

const exitStatus = { done: 0, badInput: 1, badUsage: 2 };

/** Runs the command line and gives its exit status. A command fails by throwing. */
export async function run(words: readonly string[]): Promise<number> {
  const program = new Command('widgetry')
    .description(description)
    .version(version)
    .helpCommand(true)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  for (const addCommand of commands) addCommand(program);
  // Last, or the others would inherit its tolerance of extra arguments.
  addOpenCommand(program);

  try {
    await program.parseAsync(words, { from: 'user' });
    return exitStatus.done;
  } catch (error) {
    // Commander has already printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? exitStatus.done : exitStatus.badUsage;
    console.error(messageOf(error));
    return exitStatus.badInput;
  }
}
