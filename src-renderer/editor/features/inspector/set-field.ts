import { entryOf, inWords } from '../../../../shared/base/json';
import { Control } from '../../../../shared/stage/controls/control';
import type { Item } from '../../../../shared/stage/item';
import type { AnyProps } from '../../../../shared/stage/item-state';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { supportFor } from '../../core/feature';
import { reparent } from '../../core/scene/arrange';
import { changeInPlace } from '../../core/scene/controls';
import { nameOfAll } from '../../core/selection';
import { attempt } from '../../ui/notices';
import { keepValueInRange } from './value-limits';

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
  else changeItems(editor, items, labelOf(first, name), (item) => ({ [name]: next(item.props[name]) }));
}

/** Gives a lower and an upper limit of all these items their next values, as one undo step. */
export function setLimits(
  editor: Editor,
  items: readonly Item[],
  names: readonly string[],
  next: (limits: readonly (number | undefined)[]) => readonly (number | undefined)[],
): void {
  changeItems(editor, items, names.map((name) => labelOf(items[0], name)).join(' and '), ({ props }) => {
    const limits = next(names.map((name) => props[name] as number | undefined));
    return Object.fromEntries(names.map((name, i) => [name, limits[i]]));
  });
}

const labelOf = ({ kind }: Item, name: string): string => kind.fields[name].label ?? inWords(name);

function changeItems(
  editor: Editor,
  items: readonly Item[],
  what: string,
  changesOf: (item: Item) => AnyProps,
): void {
  // All are worked out first. Otherwise `+=1` would count twice for an item that is wired to an earlier one.
  const planned = items.map((item) => ({ item, changes: changesOf(item) }));
  editor.change(`Edit ${nameOfAll(items)}: ${what}`, () => {
    for (const { item, changes } of planned) {
      editor.stage.batch(() => {
        if (Control.is(item) && ('units' in changes || 'coordinates' in changes))
          changeInPlace(editor, item, changes);
        else item.set(changes);
        keepValueInRange(item, Object.keys(changes));
      });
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
