import { Command as List } from 'cmdk';
import { Search } from 'lucide-react';
import { Dialog, VisuallyHidden } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { type Command, menuSections } from '../../core/command';
import { allCommands, isEnabled, runChoice } from '../../core/commands/command-table';
import { ChoiceLine } from '../../core/commands/menus';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { DialogFrame, showDialog } from '../../ui/dialog';

function menuOf({ section }: Command): string | undefined {
  return section && menuSections[section].at(-1);
}

/** The commands that have every typed word. Enabled ones come first, and then those whose label starts with the text. */
function search(editor: Editor, text: string): Command[] {
  const query = text.trim().toLowerCase();
  const hasWords = (command: Command): boolean =>
    query
      .split(/\s+/)
      .every((word) => `${menuOf(command) ?? ''} ${command.label}`.toLowerCase().includes(word));
  const rank = (command: Command): number =>
    (isEnabled(editor, command) ? 0 : 2) + (command.label.toLowerCase().startsWith(query) ? 0 : 1);
  return allCommands(editor)
    .filter(hasWords)
    .sort((a, b) => rank(a) - rank(b));
}

function CommandPalette({ onChoose }: { readonly onChoose: (command: Command) => void }): ReactNode {
  const editor = useEditor();
  const [text, setText] = useState('');
  return (
    <DialogFrame width={520} className="command-palette">
      <VisuallyHidden.Root asChild>
        <Dialog.Title>Commands</Dialog.Title>
      </VisuallyHidden.Root>
      <List label="Search commands" shouldFilter={false} vimBindings={false} loop>
        <div className="row">
          <Search />
          <List.Input className="grow" placeholder="Search commands" value={text} onValueChange={setText} />
        </div>
        <List.List label="Commands">
          <List.Empty className="muted">No command has these words.</List.Empty>
          {search(editor, text).map((command) => (
            <List.Item
              key={command.id}
              value={command.id}
              className="menu-item"
              disabled={!isEnabled(editor, command)}
              onSelect={() => onChoose(command)}
            >
              <ChoiceLine choice={command} note={menuOf(command)} />
            </List.Item>
          ))}
        </List.List>
      </List>
    </DialogFrame>
  );
}

export async function showCommandPalette(editor: Editor): Promise<void> {
  const command = await showDialog<Command>((close) => <CommandPalette onChoose={close} />);
  if (command) await runChoice(editor, command);
}
