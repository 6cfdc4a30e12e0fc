import { createStore } from 'zustand';
import type { History } from '../../../shared/document/history';
import type { Patch } from '../../../shared/document/patches';
import { Control } from '../../../shared/stage/controls/control';
import { peekAt } from '../../../shared/stage/controls/pages';
import type { Item } from '../../../shared/stage/item';
import type { Stage } from '../../../shared/stage/stage';
import { Widget } from '../../../shared/stage/widget';
import { renamesIn } from './scene/renames';

/** The items that are selected in one editor. */
export class Selection {
  readonly store = createStore<ReadonlySet<string>>(() => new Set());

  constructor(
    private readonly stage: Stage,
    history: History,
    private readonly isDesigning: () => boolean,
  ) {
    history.changed.connect((patches) => this.set(this.#idsAfter(patches)));
  }

  /** In the order in which they were selected. */
  get ids(): ReadonlySet<string> {
    return this.store.getState();
  }

  get items(): Item[] {
    return [...this.ids].flatMap((id) => this.stage.find(id) ?? []);
  }

  /** The item that was selected last. */
  get last(): Item | undefined {
    return this.stage.find([...this.ids].at(-1) ?? '');
  }

  /** The selected widgets that have no selected ancestor. */
  get roots(): Widget[] {
    return this.items
      .filter((item) => Widget.is(item))
      .filter(({ ancestors }) => !ancestors.some(({ id }) => this.has(id)));
  }

  has(id: string): boolean {
    return this.ids.has(id);
  }

  /** Replaces the selection. Ids that name no item are left out. */
  set(ids: Iterable<string>): void {
    const { stage, ids: former } = this;
    const next = new Set([...ids].filter((id) => stage.find(id)));
    for (const id of [...former, ...next]) {
      const item = stage.find(id);
      if (Widget.is(item)) item.selected = next.has(id);
    }
    // A control can be arranged only while its page is shown. Showing the page is not an edit.
    const last = stage.find([...next].at(-1) ?? '');
    if (Control.is(last) && this.isDesigning()) peekAt(stage, last.line.at(-1));
    if (former.size !== next.size || [...next].some((id) => !former.has(id))) this.store.setState(next, true);
  }

  toggle(id: string): void {
    const ids = new Set(this.ids);
    this.set(ids.delete(id) ? ids : ids.add(id));
  }

  /** A renamed item stays selected. */
  #idsAfter(patches: readonly Patch[]): string[] {
    const renames = renamesIn(this.stage, patches);
    return [...this.ids].map((id) => renames.get(id) ?? id);
  }
}

/** "knob" or "3 items", for the label of an undo step. */
export function nameOfAll(items: readonly Item[]): string {
  return items.length === 1 ? items[0].id : `${items.length} items`;
}
