import type { DragEvent } from 'react';
import { Control } from '../../../../shared/stage/controls/control';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { reparent } from '../../core/scene/arrange';
import { isPage } from '../../core/scene/controls';
import { outermostSelected, placeBeside, treeParentOf } from '../../core/scene/reorder';
import { attempt } from '../../ui/notices';
import { heightWithin } from '../../ui/reorder';

export const rowDragType = 'application/x-widgetry-rows';

export type DropSide = 'before' | 'into' | 'after';

/**
 * Where the selection would land if it were dropped at this height of a row, from 0 to 1. Undefined if it cannot
 * go there. Below an open row come its children, so nothing lands after it.
 */
export function dropSideFor(
  editor: Editor,
  target: Item,
  height: number,
  isOpen: boolean,
): DropSide | undefined {
  const moved = outermostSelected(editor);
  const line = Widget.is(target)
    ? [target, ...target.ancestors]
    : Control.is(target)
      ? target.line
      : [target];
  if (moved.some((item) => item.kind.list !== target.kind.list || line.includes(item))) return undefined;
  const fitsBeside = moved.every(({ kind }) => isPage(kind) === isPage(target.kind));
  const fitsInto = Widget.is(target) || (target.kind.isContainer && !moved.some(({ kind }) => isPage(kind)));
  if (!fitsInto) return fitsBeside ? (height < 0.5 ? 'before' : 'after') : undefined;
  if (fitsBeside && height < 0.25) return 'before';
  return fitsBeside && height > 0.75 && !isOpen ? 'after' : 'into';
}

export function dropOnRow(editor: Editor, target: Item, side: DropSide): void {
  const moved = outermostSelected(editor);
  if (side === 'into') reparent(editor, moved, target);
  else placeBeside(editor, moved, target, side);
}

/** Below the last row, the selection goes to the end of the top level. */
export function dropBelowRows(editor: Editor): void {
  const { stage, selection } = editor;
  const moved = outermostSelected(editor);
  const list = moved.at(0)?.kind.list ?? 'widgets';
  const last = stage.scene[list].findLast(
    (data) => treeParentOf(list, data) === undefined && !selection.has(data.id),
  );
  const target = last && stage.item(last.id);
  if (target && dropSideFor(editor, target, 1, false) === 'after')
    placeBeside(editor, moved, target, 'after');
  else {
    const nested = moved.filter(({ kind, data }) => treeParentOf(kind.list, data) !== undefined);
    reparent(editor, nested, undefined);
  }
}

const carriesRows = ({ dataTransfer }: DragEvent): boolean => dataTransfer.types.includes(rowDragType);

/** The props of a row that others can be dropped on. `show` hears where they would land. */
export function rowDropProps(
  editor: Editor,
  target: Item,
  isOpen: boolean,
  show: (side: DropSide | undefined) => void,
): object {
  const sideAt = (event: DragEvent): DropSide | undefined => {
    if (!carriesRows(event)) return undefined;
    event.stopPropagation();
    const side = dropSideFor(editor, target, heightWithin(event), isOpen);
    if (side) event.preventDefault();
    return side;
  };
  return {
    onDragOver: (event: DragEvent) => show(sideAt(event)),
    onDragLeave: () => show(undefined),
    onDrop(event: DragEvent) {
      const side = sideAt(event);
      show(undefined);
      if (side) void attempt(() => dropOnRow(editor, target, side));
    },
  };
}

/** The props of the space around the rows. */
export function treeDropProps(editor: Editor): object {
  return {
    onDragOver: (event: DragEvent) => carriesRows(event) && event.preventDefault(),
    onDrop(event: DragEvent) {
      if (!carriesRows(event)) return;
      event.preventDefault();
      void attempt(() => dropBelowRows(editor));
    },
  };
}
