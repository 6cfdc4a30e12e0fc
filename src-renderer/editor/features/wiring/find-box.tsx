import { Command as List } from 'cmdk';
import { type LucideIcon, Search, SquareDashed, StickyNote } from 'lucide-react';
import { Dialog, VisuallyHidden } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { iconOf } from '../../core/scene/icons';
import { focusPanel } from '../../core/window/layout';
import { DialogFrame, showDialog } from '../../ui/dialog';
import { diagramOf } from './diagram';
import { selectNote, setCollapsed } from './diagram-edits';
import { bringIntoSight } from './keep-in-sight';

interface Match {
  readonly id: string;
  readonly name: string;
  /** What it is, such as "Slider" or "Note". */
  readonly sort: string;
  readonly icon: LucideIcon;
}

const mostListed = 100;

/** The items, groups and notes that have every typed word in their name, text or kind. Names that start so come first. */
export function findInWiring(editor: Editor, text: string): Match[] {
  const { groups, notes } = diagramOf(editor);
  const query = text.trim().toLowerCase();
  const words = query.split(/\s+/);
  const rank = ({ name }: Match): number => (name.toLowerCase().startsWith(query) ? name.length : 1e9);
  const matches = [
    ...groups.map(({ id, name }) => ({ id, name, sort: 'Group of boxes', icon: SquareDashed })),
    ...editor.stage.items
      .filter(({ kind }) => kind.list !== 'registry')
      .map(({ id, kind }) => ({ id, name: id, sort: kind.label, icon: iconOf(kind) })),
    ...notes.map((note) => ({ id: note.id, name: note.text, sort: 'Note', icon: StickyNote })),
  ].filter(({ name, sort }) => words.every((word) => `${name} ${sort}`.toLowerCase().includes(word)));
  return (query === '' ? matches : matches.sort((a, b) => rank(a) - rank(b))).slice(0, mostListed);
}

function FindBox({ onChoose }: { readonly onChoose: (id: string) => void }): ReactNode {
  const editor = useEditor();
  const [text, setText] = useState('');
  return (
    <DialogFrame width={440} className="command-palette">
      <VisuallyHidden.Root asChild>
        <Dialog.Title>Find a box</Dialog.Title>
      </VisuallyHidden.Root>
      <List label="Find a box" shouldFilter={false} vimBindings={false} loop>
        <div className="row">
          <Search />
          <List.Input
            className="grow"
            placeholder="Find a box, group or note"
            value={text}
            onValueChange={setText}
          />
        </div>
        <List.List label="Boxes">
          <List.Empty className="muted">Nothing in the wiring has these words.</List.Empty>
          {findInWiring(editor, text).map(({ id, name, sort, icon: Icon }) => (
            <List.Item
              key={id}
              value={JSON.stringify(id)}
              className="menu-item"
              onSelect={() => onChoose(id)}
            >
              <Icon />
              <span className="grow truncate">{name}</span>
              <span className="muted">{sort}</span>
            </List.Item>
          ))}
        </List.List>
      </List>
    </DialogFrame>
  );
}

/** Asks for a box, group or note, then selects it and brings it to the middle of the wiring panel. */
export async function findBox(editor: Editor): Promise<void> {
  const id = await showDialog<string>((close) => <FindBox onChoose={close} />);
  if (id === undefined) return;
  const { groups, notes } = diagramOf(editor);
  const holder = groups.find(({ members }) => members.includes(id));
  if (holder?.isCollapsed) setCollapsed(editor, holder, false);
  if (notes.some((note) => note.id === id)) selectNote(editor, id);
  else editor.selection.set(groups.find((group) => group.id === id)?.members ?? [id]);
  focusPanel(editor, 'wiring', ':scope');
  bringIntoSight(editor, [id]);
}
