import { useVirtualizer } from '@tanstack/react-virtual';
import { ListTree } from 'lucide-react';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { ContextMenu } from '../../core/commands/menus';
import { selectionMenu } from '../../core/commands/selection-menu';
import { useEditor, useScene, useSelection } from '../../core/editor-context';
import { selectPart } from '../../core/scene/model-parts';
import { outlinerHints } from '../../core/window/gestures';
import { setHints } from '../../core/window/hints';
import { EmptyState } from '../../ui/empty-state';
import { SearchField } from '../../ui/text-field';
import { NodeRow } from './node-row';
import { OutlinerRow } from './outliner-row';
import { setFolded, useOutliner } from './outliner-state';
import './outliner.css';
import { treeDropProps } from './row-drop';
import { type Row, rowsOf } from './rows';

const rowHeight = 24;

function Tree({ rows }: { readonly rows: readonly Row[] }): ReactNode {
  const editor = useEditor();
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  const selection = useSelection();
  const isRenaming = useOutliner(({ renaming }) => renaming !== undefined);
  // The arrow keys can rest on a model's node without selecting anything, until the selection changes.
  const [reached, setReached] = useState<{ key: string; selection: unknown }>();
  const current = useMemo(() => {
    const last = reached?.selection === selection ? reached.key : [...selection].at(-1);
    return rows.findIndex(({ key }) => key === last);
  }, [rows, selection, reached]);

  useEffect(() => {
    if (current >= 0) list.scrollToIndex(current);
  }, [current, list]);
  useEffect(() => {
    const tree = scroller.current;
    return isRenaming ? () => tree?.focus() : undefined;
  }, [isRenaming]);

  const choose = (index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void => {
    const { key: id } = rows[index];
    const isNode = 'named' in rows[index];
    setReached(isNode ? { key: id, selection } : undefined);
    if (isNode) return;
    const span = rows
      .slice(Math.max(0, Math.min(index, current)), Math.max(index, current) + 1)
      .map(({ key }) => key);
    if (ctrlKey || metaKey) editor.selection.toggle(id);
    else
      editor.selection.set(
        shiftKey && current >= 0 ? [...[...selection, ...span].filter((each) => each !== id), id] : [id],
      );
  };

  const handleKey = (event: KeyboardEvent): void => {
    const row = rows.at(current);
    const targets = new Map([
      ['ArrowUp', current - 1],
      ['ArrowDown', current + 1],
      ['Home', 0],
      ['End', rows.length - 1],
    ]);
    const target = targets.get(event.key);
    if (event.target !== event.currentTarget || event.altKey) return;
    if (target !== undefined) choose(Math.min(Math.max(target, 0), rows.length - 1), event);
    else if (row && (event.key === 'ArrowLeft' || event.key === 'ArrowRight'))
      setFolded(editor, row.key, event.key === 'ArrowLeft');
    else if (row && 'named' in row && event.key === 'Enter') selectPart(editor, row.model, row.named.node);
    else return;
    event.preventDefault();
  };

  const shown = list.getVirtualItems();
  return (
    <ContextMenu entries={selectionMenu}>
      <div
        ref={scroller}
        className="scroll list"
        role="tree"
        aria-label="Scene"
        aria-multiselectable
        aria-activedescendant={
          shown.some(({ index }) => index === current) ? `outliner-row-${current}` : undefined
        }
        tabIndex={0}
        onKeyDown={handleKey}
        onPointerEnter={() => setHints(outlinerHints)}
        onPointerLeave={() => setHints([])}
        {...treeDropProps(editor)}
      >
        <div role="none" style={{ position: 'relative', height: list.getTotalSize() + rowHeight }}>
          {shown.map(({ index, start }) => {
            const row = rows[index];
            return 'named' in row ? (
              <NodeRow key={row.key} row={row} index={index} top={start} isCurrent={index === current} />
            ) : (
              <OutlinerRow
                key={row.key}
                row={row}
                index={index}
                top={start}
                onClick={(event) => choose(index, event)}
              />
            );
          })}
        </div>
      </div>
    </ContextMenu>
  );
}

export function Outliner(): ReactNode {
  const structure = useScene((state) => state.structure);
  const { stage } = useEditor();
  const folds = useOutliner((state) => state.folds);
  const [search, setSearch] = useState('');
  const rows = useMemo(() => rowsOf(stage, structure, folds, search), [stage, structure, folds, search]);
  return (
    <>
      <div className="bar">
        <SearchField label="Search the scene" value={search} onChange={setSearch} />
      </div>
      {rows.length > 0 ? (
        <Tree rows={rows} />
      ) : (
        <EmptyState
          icon={ListTree}
          title={search ? 'No match' : 'Nothing here yet'}
          text={search ? 'Try another name or kind.' : 'Click a widget in the palette to add it.'}
        />
      )}
    </>
  );
}
