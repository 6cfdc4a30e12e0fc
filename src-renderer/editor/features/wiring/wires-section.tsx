import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { splitPort } from '../../../../shared/document/scene';
import type { Item } from '../../../../shared/stage/item';
import type { MenuEntry } from '../../core/commands/menu-tree';
import { DropdownMenu } from '../../core/commands/menus';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { IconButton } from '../../ui/button';
import { Section } from '../../ui/section';
import { actionOffers, disconnect, offersOn } from './wires';

const mostOffered = 40;

function wireMenu(editor: Editor, { id, kind }: Item): MenuEntry[] {
  const others = editor.stage.items.filter((item) => item.id !== id).slice(-mostOffered);
  return Object.keys(kind.signals).map((name) => {
    const port = `${id}.${name}`;
    const known = others
      .map((other) => ({ label: other.id, items: offersOn(editor, other.id, port, 'signals') }))
      .filter(({ items }) => items.length > 0);
    return {
      label: name,
      items: [{ label: 'New Action', items: actionOffers(editor, port, 'signals') }, '-', ...known],
    };
  });
}

/** The wiring of one item, within reach of the keyboard. */
export function WiresSection({ item }: { readonly item: Item }): ReactNode {
  const editor = useEditor();
  if (item.kind.list === 'registry') return null;
  const short = (port: string): string => (splitPort(port)[0] === item.id ? splitPort(port)[1] : port);
  const wires = editor.stage.scene.connections.filter(
    ({ from, to }) => short(from) !== from || short(to) !== to,
  );
  const add = Object.keys(item.kind.signals).length > 0 && (
    <DropdownMenu entries={() => wireMenu(editor, item)}>
      <IconButton icon={Plus} label="Add wire" />
    </DropdownMenu>
  );
  return (
    <Section title="Wires" tools={add}>
      {wires.slice(0, mostOffered).map((wire, i) => (
        <div key={i} className="row tight">
          <span className="grow truncate" title={`${wire.from} → ${wire.to}`}>
            {short(wire.from)} → {short(wire.to)}
          </span>
          <IconButton
            icon={X}
            label={`Remove the wire from ${wire.from} to ${wire.to}`}
            onClick={() => disconnect(editor, wire)}
          />
        </div>
      ))}
      {wires.length === 0 && <p className="muted">None yet. Drag between ports in the Wiring panel.</p>}
    </Section>
  );
}
