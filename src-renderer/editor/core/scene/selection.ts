import { create } from 'zustand';
import type { Patch } from '../../../../shared/document/patches';
import type { ItemData } from '../../../../shared/document/scene';
import { Control } from '../../../../shared/stage/controls/control';
import { peekAt } from '../../../../shared/stage/controls/pages';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import { isDesigning } from '../../features/viewport/settings';
import { history, stage } from './store';

/** The ids of the selected items, in the order of selecting. */
export const useSelection = create<ReadonlySet<string>>(() => new Set());

export function select(ids: Iterable<string>): void {
  const [former, next] = [useSelection.getState(), new Set([...ids].filter((id) => stage.find(id)))];
  for (const id of [...former, ...next]) {
    const item = stage.find(id);
    if (Widget.is(item)) item.selected = next.has(id);
  }
  showPageOf(stage.find([...next].at(-1) ?? ''));
  if (former.size !== next.size || [...next].some((id) => !former.has(id))) useSelection.setState(next, true);
}

/** A control can be arranged only on a page that is shown. Looking at one is no edit. */
function showPageOf(item: Item | undefined): void {
  if (Control.is(item) && isDesigning()) peekAt(stage, item.line.at(-1));
}

export function toggleSelected(id: string): void {
  const ids = new Set(useSelection.getState());
  select(ids.delete(id) ? ids : ids.add(id));
}

export function selectedItems(): Item[] {
  return [...useSelection.getState()].flatMap((id) => stage.find(id) ?? []);
}

/** The selected widgets that no selected ancestor carries along. */
export function selectedRoots(): Widget[] {
  const ids = useSelection.getState();
  return selectedItems()
    .filter((item) => Widget.is(item))
    .filter(({ ancestors }) => !ancestors.some(({ id }) => ids.has(id)));
}

export const hasSelection = (): boolean => useSelection.getState().size > 0;

/** "knob", or "3 items", for the history. */
export function nameOfAll(items: readonly Item[]): string {
  return items.length === 1 ? items[0].id : `${items.length} items`;
}

/** An item that goes hands its selection to one that takes its place, as in a renaming or its undoing. */
function selectionAfter(patches: readonly Patch[]): Set<string> {
  const ids = new Set(useSelection.getState());
  const idOf = (entry: object | undefined): string => (entry as ItemData | undefined)?.id ?? '';
  patches.forEach(({ list, index, before, after }, i) => {
    const next = patches.at(i + 1);
    const isReplaced = !after && next?.list === list && next.index === index && !next.before;
    if (isReplaced && ids.has(idOf(before)) && !stage.find(idOf(before))) ids.add(idOf(next.after));
  });
  return ids;
}

history.changed.connect((patches) => select(selectionAfter(patches)));
