import { attempt } from '../../ui/notices';
import type { Choice, Command } from '../command';
import type { Editor } from '../editor';

export function allCommands(editor: Editor): Command[] {
  return editor.features.flatMap(({ commands = [] }) =>
    typeof commands === 'function' ? commands(editor) : commands,
  );
}

export function findCommand(editor: Editor, id: string): Command | undefined {
  return allCommands(editor).find((command) => command.id === id);
}

export function isEnabled(editor: Editor, choice: Choice): boolean {
  return choice.enabled?.(editor) ?? true;
}

/** A menu item does what its key would do. So in the wiring panel, Edit › Delete removes the selected wire. */
function overrideInActivePanel(editor: Editor, choice: Choice): Command | undefined {
  if (!editor.activePanel || !choice.keys || 'panel' in choice) return undefined;
  return allCommands(editor).find(
    (command) =>
      command.panel === editor.activePanel &&
      command.keys?.[0] === choice.keys?.[0] &&
      isEnabled(editor, command),
  );
}

/** Never rejects: a failure is shown in a notice. */
export async function runChoice(editor: Editor, choice: Choice): Promise<void> {
  if (!isEnabled(editor, choice)) return;
  await attempt(() => (overrideInActivePanel(editor, choice) ?? choice).run(editor));
  editor.refreshCommands();
}

export async function runCommand(editor: Editor, id: string): Promise<void> {
  const command = findCommand(editor, id);
  if (command) await runChoice(editor, command);
}
