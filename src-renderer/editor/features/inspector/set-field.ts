import { entryOf, inWords } from '../../../../shared/base/json';
import { Control } from '../../../../shared/stage/controls/control';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { supportFor } from '../../core/feature';
import { reparent } from '../../core/scene/arrange';
import { changeInPlace } from '../../core/scene/controls';
import { nameOfAll } from '../../core/selection';
import { attempt } from '../../ui/notices';

/** Gives a field of all these items its next value, as one undo step. A few fields take more than storing. */
export function setField(
  editor: Editor,
  items: readonly Item[],
  name: string,
  next: (value: unknown) => unknown,
): void {
  const [first] = items;
  const setter = items.length === 1 ? entryOf(supportFor(editor, first.kind).setters ?? {}, name) : undefined;
  if (setter) void attempt(() => setter(editor, first, next(first.props[name])));
  else if (name === 'parent')
    reparent(editor, items, editor.stage.find((next(undefined) as string | undefined) ?? ''));
  else
    editor.change(`Edit ${nameOfAll(items)}: ${first.kind.fields[name].label ?? inWords(name)}`, () => {
      for (const item of items) {
        const changes = { [name]: next(item.props[name]) };
        if (Control.is(item) && (name === 'units' || name === 'coordinates'))
          changeInPlace(editor, item, changes);
        else item.set(changes);
      }
    });
}

/** False for the items themselves and their descendants. The empty id means no parent, which a control cannot have. */
export function canBeParent({ stage }: Editor, items: readonly Item[], id: string): boolean {
  if (id === '') return !items.some((item) => Control.is(item));
  const other = stage.item(id);
  const line = Widget.is(other) ? [other, ...other.ancestors] : Control.is(other) ? other.line : [];
  return !line.some((each) => items.includes(each));
}
