import type { Item } from '../item';
import { type ItemState, rebasedState } from '../item-state';

/** Remembers how things were before a run of changes, so that the run can be taken back. */
export class Journal {
  readonly #before = new Map<Item, ItemState>();
  readonly #undoings: (() => void)[] = [];

  /** Each item that the run has changed, with the state that undoing would give it. */
  get before(): ReadonlyMap<Item, ItemState> {
    return this.#before;
  }

  /** Notes a change that is part of the run. */
  record(item: Item, from: ItemState): void {
    if (!this.#before.has(item)) this.#before.set(item, from);
  }

  /** Notes a change from elsewhere, which undoing the run must leave in place. */
  spare(item: Item, from: ItemState, to: ItemState): void {
    const before = this.#before.get(item);
    if (before) this.#before.set(item, rebasedState(before, from, to));
  }

  /** Notes how to undo a change that is not to an item's state. */
  onUndo(undo: () => void): void {
    this.#undoings.push(undo);
  }

  undo(): void {
    for (const undo of this.#undoings.splice(0).reverse()) undo();
    for (const [item, state] of [...this.#before]) {
      // A piece gets its data from its owner, which is put back too.
      if (!item.lifetime.isOver) item.changeState(item.owner ? { ...state, data: item.data } : state);
    }
  }
}
