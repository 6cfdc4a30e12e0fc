import { type ItemData, type ItemList, parentIdOf, type SceneData } from '../../../../shared/document/scene';
import type { Item } from '../../../../shared/stage/item';
import type { Editor } from '../editor';
import { nameOfAll } from '../selection';
import { putInto } from './arrange';

/** Only widgets and controls form trees. */
export const treeParentOf = (list: ItemList, data: ItemData): string | undefined =>
  list === 'widgets' || list === 'controls' ? parentIdOf(data) : undefined;

/** The selected items whose parents are not selected. */
export function outermostSelected({ selection }: Editor): Item[] {
  return selection.items.filter(({ kind, data }) => !selection.has(treeParentOf(kind.list, data) ?? ''));
}

/** Makes items the siblings of another of their list, just before or after it. They keep their order. */
export function placeBeside(
  editor: Editor,
  items: readonly Item[],
  target: Item,
  side: 'before' | 'after',
): void {
  const { list } = target.kind;
  const parentId = treeParentOf(list, target.data);
  const ids = new Set(items.map(({ id }) => id));
  const newcomers = items.filter(({ data }) => treeParentOf(list, data) !== parentId);
  editor.history.edit(
    `Move ${nameOfAll(items)} ${side} ${target.id}`,
    () => {
      putInto(editor, newcomers, editor.stage.find(parentId ?? ''));
      return undefined;
    },
    (scene) => {
      const moved = scene[list].filter(({ id }) => ids.has(id));
      const rest = scene[list].filter(({ id }) => !ids.has(id));
      const at = rest.findIndex(({ id }) => id === target.id) + Number(side === 'after');
      return { ...scene, [list]: rest.toSpliced(at, 0, ...moved) };
    },
  );
}

/** Moves each selected item past the sibling before or after it. One that is at the end already stays. */
export function shiftSelection(editor: Editor, direction: 'up' | 'down'): void {
  const items = outermostSelected(editor);
  const ids = new Set(items.map(({ id }) => id));
  const lists = new Set(items.map(({ kind }) => kind.list));
  const shifted = (scene: SceneData, list: ItemList): ItemData[] => {
    const entries = direction === 'up' ? [...scene[list]] : scene[list].toReversed();
    const lastSiblingAt = new Map<string | undefined, number>();
    for (const [index, entry] of entries.entries()) {
      const parent = treeParentOf(list, entry);
      const before = lastSiblingAt.get(parent);
      lastSiblingAt.set(parent, index);
      if (!ids.has(entry.id) || before === undefined || ids.has(entries[before].id)) continue;
      entries[index] = entries[before];
      entries[before] = entry;
    }
    return direction === 'up' ? entries : entries.reverse();
  };
  editor.history.edit(`Move ${nameOfAll(items)} ${direction}`, (scene) => ({
    ...scene,
    ...Object.fromEntries([...lists].map((list) => [list, shifted(scene, list)])),
  }));
}
