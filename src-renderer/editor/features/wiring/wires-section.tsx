import { Plus, Settings2, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type ConnectionData, splitPort } from '../../../../shared/document/scene';
import type { Item } from '../../../../shared/stage/item';
import type { MenuEntry } from '../../core/commands/menu-tree';
import { DropdownMenu } from '../../core/commands/menus';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { portHelp } from '../../core/scene/port-help';
import { IconButton } from '../../ui/button';
import { Section } from '../../ui/section';
import { actionOffers, offersOn } from './offers';
import { WireSettings } from './wire-settings';
import { disconnect } from './wires';

const mostListed = 40;

function wireMenu(editor: Editor, item: Item): MenuEntry[] {
  const items = editor.stage.items.slice(-mostListed);
  return Object.keys(item.kind.signals).map((name) => {
    const port = `${item.id}.${name}`;
    const offers = (): MenuEntry[] => [
      { label: 'New Action', items: actionOffers(editor, port, 'signals') },
      '-',
      ...items
        .map((other) => ({ label: other.id, items: offersOn(editor, other.id, port, 'signals') }))
        .filter((submenu) => submenu.items.length > 0),
    ];
    return { label: name, help: portHelp(item, 'signals', name), items: offers() };
  });
}

function WireRow({ wire, label }: { readonly wire: ConnectionData; readonly label: string }): ReactNode {
  const editor = useEditor();
  const [isOpen, setOpen] = useState(false);
  const names = `the wire from ${wire.from} to ${wire.to}`;
  return (
    <div className="stack tight">
      <div className="row tight">
        <span className="grow truncate" title={`${wire.from} → ${wire.to}`}>
          {label}
        </span>
        <IconButton
          icon={Settings2}
          label={`Edit ${names}`}
          pressed={isOpen}
          onClick={() => setOpen(!isOpen)}
        />
        <IconButton icon={X} label={`Remove ${names}`} onClick={() => disconnect(editor, wire)} />
      </div>
      {isOpen && <WireSettings wire={wire} />}
    </div>
  );
}

/** The wiring of one item, within reach of the keyboard. */
export function WiresSection({ item }: { readonly item: Item }): ReactNode {
  const { stage } = useEditor();
  if (item.kind.list === 'registry') return null;
  const short = (port: string): string => (splitPort(port)[0] === item.id ? splitPort(port)[1] : port);
  const wires = stage.scene.connections.filter(({ from, to }) => short(from) !== from || short(to) !== to);
  const add = Object.keys(item.kind.signals).length > 0 && (
    <DropdownMenu entries={(editor) => wireMenu(editor, item)}>
      <IconButton icon={Plus} label="Add wire" />
    </DropdownMenu>
  );
  return (
    <Section title="Wires" tools={add}>
      {wires.slice(0, mostListed).map((wire) => (
        <WireRow
          key={`${wire.from} ${wire.to}`}
          wire={wire}
          label={`${short(wire.from)} → ${short(wire.to)}`}
        />
      ))}
      {wires.length === 0 && <p className="muted">None yet. Drag between ports in the Wiring panel.</p>}
    </Section>
  );
}
