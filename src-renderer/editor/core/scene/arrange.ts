import { InputError } from '../../../../shared/base/input-error';
import { idsIn, namer, renamed, withoutItems } from '../../../../shared/document/edits';
import { Control } from '../../../../shared/stage/controls/control';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../editor';
import { nameOfAll } from '../selection';
import { changeInPlace, isPage } from './controls';
import { deletedWith } from './dependants';
import { withReleasedValuesStored } from './held-values';
import { setParent } from './set-parent';

/** The wanted id, with a number after it if it is taken. */
export function freshId({ stage }: Editor, wanted: string): string {
  return namer(idsIn(stage.scene))(wanted);
}

/** Throws if a selected widget is locked. */
export function requireUnlocked({ selection }: Editor): void {
  const locked = selection.roots.filter((widget) => widget.locked);
  if (locked.length > 0)
    throw new InputError(
      `Unlock ${locked.length === 1 ? `"${locked[0].id}"` : `${locked.length} widgets`} first.`,
    );
}

export function deleteSelection(editor: Editor, verb = 'Delete'): void {
  const { stage, history, selection } = editor;
  requireUnlocked(editor);
  const ids = deletedWith(stage, selection.ids);
  history.edit(`${verb} ${nameOfAll(selection.items)}`, (scene) =>
    withReleasedValuesStored(editor, withoutItems(scene, ids, stage.kinds)),
  );
}

export function rename({ stage, history }: Editor, id: string, name: string): void {
  history.edit(`Rename ${id}`, (scene) => renamed(scene, id, name.trim(), stage.kinds));
}

/** Gives items another parent, as one undo step. */
export function reparent(editor: Editor, items: readonly Item[], parent: Item | undefined): void {
  editor.history.change(`Move ${nameOfAll(items)} into ${parent?.id ?? 'the scene'}`, () =>
    putInto(editor, items, parent),
  );
}

/** Widgets keep their place in the world, and controls keep theirs on the page. */
export function putInto(editor: Editor, items: readonly Item[], parent: Item | undefined): void {
  for (const item of items) {
    if (Widget.is(item) && (!parent || Widget.is(parent))) {
      setParent(item, parent);
      // An empty change brings the widget within its new parent's bounds.
      item.set({});
    } else if (Control.is(item) && !isPage(item.kind) && Control.is(parent) && parent.kind.isContainer) {
      changeInPlace(editor, item, { parent: parent.id });
    } else
      throw new InputError(`"${item.id}" cannot be put into ${parent ? `"${parent.id}"` : 'the top level'}.`);
  }
}
