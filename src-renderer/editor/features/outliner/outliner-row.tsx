import { ChevronDown, ChevronRight, Eye, EyeOff, Lock, LockOpen, type LucideIcon } from 'lucide-react';
import { type DragEvent, type MouseEvent, type ReactNode, useState } from 'react';
import type { Item } from '../../../../shared/stage/item';
import { rename, reparent } from '../../core/scene/arrange';
import { iconOf } from '../../core/scene/icons';
import { select, selectedItems, useSelection } from '../../core/scene/selection';
import { change, stage } from '../../core/scene/store';
import { attempt } from '../../ui/notices';
import { TextField } from '../../ui/text-field';
import { setFolded, useOutliner } from './outliner-state';
import type { Row } from './rows';

const rowDragType = 'application/x-widgetry-rows';

/** Makes an element take the selection as children of an item, or of none. */
export function dropProps(parent: Item | undefined, setOver?: (isOver: boolean) => void): object {
  const ifRows =
    (handle: () => void) =>
    (event: DragEvent): void => {
      if (!event.dataTransfer.types.includes(rowDragType)) return;
      event.preventDefault();
      event.stopPropagation();
      handle();
    };
  const drop = (): void => {
    setOver?.(false);
    const ids = useSelection.getState();
    const moved = selectedItems().filter(({ props }) => !ids.has(String(props.parent)));
    if (!parent || !ids.has(parent.id)) void attempt(() => reparent(moved, parent));
  };
  return {
    onDragOver: ifRows(() => setOver?.(true)),
    onDragLeave: ifRows(() => setOver?.(false)),
    onDrop: ifRows(drop),
  };
}

interface SwitchProps {
  readonly item: Item;
  readonly name: 'visible' | 'locked';
  /** For when the field is off, and on. */
  readonly looks: readonly (readonly [verb: string, icon: LucideIcon])[];
}

/** For the pointer. The keyboard has the commands. */
function Switch({ item, name, looks }: SwitchProps): ReactNode {
  if (!(name in item.kind.fields)) return null;
  const value = item.props[name] === true;
  const [verb, Icon] = looks[Number(value)];
  const flip = (event: MouseEvent): void => {
    event.stopPropagation();
    change(`${verb} ${item.id}`, () => item.set({ [name]: !value }));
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
  readonly row: Row;
  readonly index: number;
  readonly top: number;
  readonly onClick: (event: MouseEvent) => void;
}

export function OutlinerRow({ row: { data, depth, isOpen }, index, top, onClick }: RowProps): ReactNode {
  const { id } = data;
  const isSelected = useSelection((ids) => ids.has(id));
  const isRenaming = useOutliner(({ renaming }) => renaming === id);
  const [isOver, setOver] = useState(false);
  const item = stage.find(id);
  if (!item) return null;
  const [Icon, Fold] = [iconOf(item.kind), isOpen ? ChevronDown : ChevronRight];
  const takeAlong = (): void => {
    if (!isSelected) select([id]);
  };
  const fold = (event: MouseEvent): void => {
    event.stopPropagation();
    setFolded(id, isOpen === true);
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
      data-over={isOver}
      style={{ top, paddingLeft: 12 * Math.min(depth, 10) }}
      draggable={!isRenaming}
      onClick={onClick}
      onDoubleClick={() => useOutliner.setState({ renaming: id })}
      onContextMenu={takeAlong}
      onDragStart={(event) => {
        takeAlong();
        event.dataTransfer.setData(rowDragType, id);
      }}
      {...dropProps(item, setOver)}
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
          onChange={(name) => rename(id, name)}
          onDone={() => useOutliner.setState({ renaming: undefined })}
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
