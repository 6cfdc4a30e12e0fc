import { Control } from '../../../../shared/stage/controls/control';
import { InputError } from '../../../../shared/base/input-error';
import { idsIn, namer, renamed, withoutItems } from '../../../../shared/document/edits';
import { entryOf } from '../../../../shared/base/json';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import { goingWith } from './belongings';
import { remeasure } from './controls';
import { nameOfAll, selectedItems, selectedRoots, useSelection } from './selection';
import { history, stage } from './store';

export function freshId(wanted: string): string {
  return namer(idsIn(stage.scene))(wanted);
}

export function refuseLocked(): void {
  const locked = selectedRoots().filter((widget) => widget.locked);
  if (locked.length > 0)
    throw new InputError(
      `Unlock ${locked.length === 1 ? `"${locked[0].id}"` : `${locked.length} widgets`} first.`,
    );
}

export function deleteSelection(verb = 'Delete'): void {
  refuseLocked();
  const ids = goingWith(useSelection.getState());
  history.edit(`${verb} ${nameOfAll(selectedItems())}`, (scene) => withoutItems(scene, ids, stage.kinds));
}

export function rename(id: string, name: string): void {
  history.edit(`Rename ${id}`, (scene) => renamed(scene, id, name.trim(), stage.kinds));
}

/** Widgets keep their place in the world, and controls theirs on the page. */
export function reparent(items: readonly Item[], parent: Item | undefined): void {
  history.change(`Move ${nameOfAll(items)} into ${parent?.id ?? 'the scene'}`, () => {
    for (const item of items) {
      if (Widget.is(item) && (!parent || Widget.is(parent))) {
        item.parent = parent;
        item.set({});
      } else if (
        Control.is(item) &&
        Control.is(parent) &&
        entryOf(item.kind.fields, 'parent')?.refersTo?.types?.includes(parent.kind.type)
      ) {
        remeasure(item, { parent: parent.id });
      } else
        throw new InputError(
          `"${item.id}" cannot be put into ${parent ? `"${parent.id}"` : 'the top level'}.`,
        );
    }
  });
}
