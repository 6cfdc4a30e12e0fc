import type { Item } from './item';
import type { Kind } from './kind';

/** All items of a stage by their kind, the pieces of composed widgets included. */
export class ItemsByKind {
  readonly #byKind = new Map<Kind, Set<Item>>();

  add(item: Item): void {
    this.#byKind.set(item.kind, (this.#byKind.get(item.kind) ?? new Set()).add(item));
  }

  delete(item: Item): void {
    const items = this.#byKind.get(item.kind);
    if (items?.delete(item) && items.size === 0) this.#byKind.delete(item.kind);
  }

  of<Made extends Item>(kind: Kind<Made>): Made[] {
    return [...(this.#byKind.get(kind) ?? [])].filter((item) => item.is(kind));
  }

  where(isWanted: (kind: Kind) => boolean): Item[] {
    return [...this.#byKind].flatMap(([kind, items]) => (isWanted(kind) ? [...items] : []));
  }

  all(): Item[] {
    return this.where(() => true);
  }
}
