import { ListTree } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { Kind } from '../../../../shared/stage/kind';
import type { Choice } from '../../core/command';
import { ContextMenu, DropdownMenu } from '../../core/commands/menus';
import { useEditor, useScene } from '../../core/editor-context';
import { kindDragType, place } from '../../core/scene/place';
import { IconButton } from '../../ui/button';
import { attempt } from '../../ui/notices';
import { SearchField } from '../../ui/text-field';
import { Tooltip } from '../../ui/tooltip';
import { paletteGroups, searchGroups } from './groups';
import { KindPicture } from './kind-picture';
import './palette.css';

function Tile({ kind }: { readonly kind: Kind }): ReactNode {
  const editor = useEditor();
  const menu = editor.features.flatMap(({ tileMenu }) => tileMenu?.(kind) ?? []);
  const tile = (
    <Tooltip text={kind.description} side="right">
      <button
        className="kind-tile"
        draggable
        onDragStart={(event) =>
          event.dataTransfer.setData(kindDragType, JSON.stringify([kind.list, kind.type]))
        }
        onClick={() => void attempt(() => place(editor, kind))}
      >
        <KindPicture kind={kind} />
        <span>{kind.label}</span>
      </button>
    </Tooltip>
  );
  if (menu.length === 0) return tile;
  return (
    <ContextMenu entries={menu}>
      <div className="stack">{tile}</div>
    </ContextMenu>
  );
}

export function Palette(): ReactNode {
  const editor = useEditor();
  const list = useRef<HTMLDivElement>(null);
  const [search, setSearch] = useState('');
  useScene(({ structure }) => structure.components);
  const groups = searchGroups(paletteGroups(editor), search);
  const jumps = groups.map(([heading], index): Choice => ({
    label: heading,
    run: () => list.current?.children[index].scrollIntoView({ block: 'start' }),
  }));
  const addFirstMatch = (): void => {
    const kinds = groups.flatMap(([, each]) => each);
    const kind =
      kinds.find(({ label }) => label.toLowerCase() === search.trim().toLowerCase()) ?? kinds.at(0);
    if (search.trim() === '' || !kind) return;
    setSearch('');
    void attempt(() => place(editor, kind));
  };
  return (
    <>
      <div className="bar">
        <SearchField
          label="Search the palette"
          value={search}
          onChange={setSearch}
          onKeyDown={({ key }) => key === 'Enter' && addFirstMatch()}
        />
        <DropdownMenu entries={jumps}>
          <IconButton icon={ListTree} label="Go to a heading" disabled={groups.length === 0} />
        </DropdownMenu>
      </div>
      <div ref={list} className="scroll palette">
        {groups.map(([heading, kinds]) => (
          <div key={heading} role="group" aria-label={heading}>
            <h2 className="muted">{heading}</h2>
            <div className="tiles">
              {kinds.map((kind) => (
                <Tile key={`${kind.list} ${kind.type}`} kind={kind} />
              ))}
            </div>
          </div>
        ))}
        {groups.length === 0 && <p className="muted">Nothing is called “{search}”.</p>}
      </div>
    </>
  );
}
