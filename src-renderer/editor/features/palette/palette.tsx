import { LayoutList } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Kind } from '../../../../shared/stage/kind';
import { ContextMenu } from '../../core/commands/menus';
import { useEditor, useScene } from '../../core/editor-context';
import { kindDragType, place } from '../../core/scene/place';
import { IconButton } from '../../ui/button';
import { attempt } from '../../ui/notices';
import { SearchField } from '../../ui/text-field';
import { Tooltip } from '../../ui/tooltip';
import { paletteGroups, searchGroups } from './groups';
import { KindPicture } from './kind-picture';
import { setShowsNames, usePalette } from './palette-state';
import './palette.css';

interface TileProps {
  readonly kind: Kind;
  readonly showsName: boolean;
  /** Called with the kind when the pointer or the focus comes, and with nothing when it leaves. */
  readonly onPoint: (kind?: Kind) => void;
}

function Tile({ kind, showsName, onPoint }: TileProps): ReactNode {
  const editor = useEditor();
  const menu = editor.features.flatMap(({ tileMenu }) => tileMenu?.(kind) ?? []);
  const tile = (
    <Tooltip text={showsName ? kind.description : `${kind.label}: ${kind.description}`} side="right">
      <button
        className="kind-tile"
        aria-label={kind.label}
        draggable
        onDragStart={(event) =>
          event.dataTransfer.setData(kindDragType, JSON.stringify([kind.list, kind.type]))
        }
        onClick={() => void attempt(() => place(editor, kind))}
        onPointerEnter={() => onPoint(kind)}
        onPointerLeave={() => onPoint()}
        onFocus={({ target }) => target.matches(':focus-visible') && onPoint(kind)}
        onBlur={() => onPoint()}
      >
        <KindPicture kind={kind} />
        {showsName && <span>{kind.label}</span>}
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

interface TileGroupProps {
  readonly heading: string;
  readonly kinds: readonly Kind[];
  readonly showsNames: boolean;
}

/** Without names on the tiles, the heading gives way to the name of the one under the pointer. */
function TileGroup({ heading, kinds, showsNames }: TileGroupProps): ReactNode {
  const [pointed, setPointed] = useState<Kind>();
  return (
    <div role="group" aria-label={heading} data-names={showsNames}>
      <h2 className={pointed && !showsNames ? 'truncate' : 'truncate muted'}>
        {pointed && !showsNames ? pointed.label : heading}
      </h2>
      <div className="kind-tiles">
        {kinds.map((kind) => (
          <Tile key={`${kind.list} ${kind.type}`} kind={kind} showsName={showsNames} onPoint={setPointed} />
        ))}
      </div>
    </div>
  );
}

export function Palette(): ReactNode {
  const editor = useEditor();
  const { search, showsNames } = usePalette();
  useScene(({ structure }) => structure.components);
  const groups = searchGroups(paletteGroups(editor), search);
  return (
    <div className="scroll palette">
      {groups.map(([heading, kinds]) => (
        <TileGroup
          key={heading}
          {...{ heading, kinds }}
          // Search results and the user's own components are known by their names.
          showsNames={showsNames || search.trim() !== '' || heading === 'Components'}
        />
      ))}
      {groups.length === 0 && <p className="muted">Nothing is called “{search}”.</p>}
    </div>
  );
}

export function PaletteTools(): ReactNode {
  const editor = useEditor();
  const { search, showsNames } = usePalette();
  const addFirstMatch = (): void => {
    const kinds = searchGroups(paletteGroups(editor), search).flatMap(([, each]) => each);
    const kind =
      kinds.find(({ label }) => label.toLowerCase() === search.trim().toLowerCase()) ?? kinds.at(0);
    if (search.trim() === '' || !kind) return;
    usePalette.setState({ search: '' });
    void attempt(() => place(editor, kind));
  };
  return (
    <div className="row tight palette-tools">
      <SearchField
        label="Search the palette"
        placeholder="Search"
        value={search}
        onChange={(text) => usePalette.setState({ search: text })}
        onKeyDown={({ key }) => key === 'Enter' && addFirstMatch()}
      />
      <IconButton
        icon={LayoutList}
        label="Show names"
        pressed={showsNames}
        onClick={() => setShowsNames(!showsNames)}
      />
    </div>
  );
}
