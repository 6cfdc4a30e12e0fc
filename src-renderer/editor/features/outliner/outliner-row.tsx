import { ChevronDown, ChevronRight, Eye, EyeOff, Lock, LockOpen, type LucideIcon } from 'lucide-react';
import { type MouseEvent, type ReactNode, useState } from 'react';
import { useStore } from 'zustand';
import type { Item } from '../../../../shared/stage/item';
import { useEditor } from '../../core/editor-context';
import { rename } from '../../core/scene/arrange';
import { iconOf } from '../../core/scene/icons';
import { TextField } from '../../ui/text-field';
import { outlinerOf, setFolded, useOutliner } from './outliner-state';
import { type DropSide, rowDragType, rowDropProps } from './row-drop';
import type { ItemRow } from './rows';

interface SwitchProps {
  readonly item: Item;
  readonly name: 'visible' | 'locked';
  /** For when the field is off, and on. */
  readonly looks: readonly (readonly [verb: string, icon: LucideIcon])[];
}

/** Only for the pointer. The keyboard has commands for the same. */
function Switch({ item, name, looks }: SwitchProps): ReactNode {
  const editor = useEditor();
  if (!(name in item.kind.fields)) return null;
  const value = item.props[name] === true;
  const [verb, Icon] = looks[Number(value)];
  const flip = (event: MouseEvent): void => {
    event.stopPropagation();
    editor.change(`${verb} ${item.id}`, () => item.set({ [name]: !value }));
  };
  return (
    <span
      className="row-switch"
      title={verb}
      data-usual={value === item.kind.fields[name].default}
      aria-hidden
      onClick={flip}
      onDoubleClick={(event) => event.stopPropagation()}
    >
      <Icon />
    </span>
  );
}

interface RowProps {
  readonly row: ItemRow;
  readonly index: number;
  readonly top: number;
  readonly onClick: (event: MouseEvent) => void;
}

export function OutlinerRow({ row: { data, depth, isOpen }, index, top, onClick }: RowProps): ReactNode {
  const { id } = data;
  const editor = useEditor();
  const isSelected = useStore(editor.selection.store, (ids) => ids.has(id));
  const isRenaming = useOutliner(({ renaming }) => renaming === id);
  const [dropSide, setDropSide] = useState<DropSide>();
  const item = editor.stage.find(id);
  if (!item) return null;
  const Icon = iconOf(item.kind);
  const Fold = isOpen ? ChevronDown : ChevronRight;
  const ensureSelected = (): void => {
    if (!isSelected) editor.selection.set([id]);
  };
  const fold = (event: MouseEvent): void => {
    event.stopPropagation();
    setFolded(editor, id, isOpen === true);
  };
  return (
    <div
      id={`outliner-row-${index}`}
      role="treeitem"
      className="list-row outliner-row"
      aria-label={id}
      aria-level={depth + 1}
      aria-expanded={isOpen}
      aria-selected={isSelected}
      data-drop={dropSide}
      style={{ top, paddingLeft: 12 * Math.min(depth, 10) }}
      draggable={!isRenaming}
      onClick={onClick}
      onDoubleClick={() => outlinerOf(editor).setState({ renaming: id })}
      onContextMenu={ensureSelected}
      onDragStart={(event) => {
        ensureSelected();
        event.dataTransfer.setData(rowDragType, id);
      }}
      {...rowDropProps(editor, item, isOpen === true, setDropSide)}
    >
      <span className="row-fold" aria-hidden onClick={fold}>
        {isOpen !== undefined && <Fold />}
      </span>
      <Icon />
      {isRenaming ? (
        <TextField
          label="New name"
          value={id}
          autoFocus
          onChange={(name) => rename(editor, id, name)}
          onDone={() => outlinerOf(editor).setState({ renaming: undefined })}
        />
      ) : (
        <span className={data.visible === false ? 'grow truncate muted' : 'grow truncate'}>{id}</span>
      )}
      <Switch
        item={item}
        name="locked"
        looks={[
          ['Lock', LockOpen],
          ['Unlock', Lock],
        ]}
      />
      <Switch
        item={item}
        name="visible"
        looks={[
          ['Show', EyeOff],
          ['Hide', Eye],
        ]}
      />
    </div>
  );
}
