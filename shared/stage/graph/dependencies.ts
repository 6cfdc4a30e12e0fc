import type { Item } from '../item';
import type { GraphNode } from './graph-node';

/** The edges of the signal graph: wires, parents and owners, and what kinds say that they read and drive. */
export class Dependencies {
  /** The items that have sources, with those that were last found. */
  readonly #sources = new Map<Item, readonly Item[]>();
  readonly #unchecked = new Set<Item>();
  #isStructureChanged = false;

  get isOutOfDate(): boolean {
    return this.#isStructureChanged || this.#unchecked.size > 0;
  }

  /** The nodes that must be evaluated after this one. */
  dependantsOf({ item, wires, readers }: GraphNode): GraphNode[] {
    const byPriority = [...(wires ?? [])].sort((a, b) => (b.data.priority ?? 0) - (a.data.priority ?? 0));
    const nodes = byPriority.map(({ target }) => target.node);
    const driven = item.kind.drives && item.stage.guarded(() => item.kind.drives?.(item));
    for (const others of [driven, item.contained, readers])
      for (const other of others ?? []) if (other) nodes.push(other.node);
    return nodes;
  }

  /** An item has arrived or its fields have changed, so its sources may be others now. */
  noteFields(item: Item): void {
    item.node.noteFields();
    if (item.kind.sources) this.#unchecked.add(item);
  }

  /** An item, a wire or a reference has come or gone, so any item's sources may be others now. */
  noteStructure(): void {
    this.#isStructureChanged = true;
  }

  /** Asks kinds for their sources where those may have changed, and refreshes the items whose sources have. */
  update(): void {
    if (this.#isStructureChanged) for (const item of this.#sources.keys()) this.#unchecked.add(item);
    this.#isStructureChanged = false;
    if (this.#unchecked.size === 0) return;
    const items = [...this.#unchecked];
    this.#unchecked.clear();
    for (const item of items) this.#check(item);
  }

  #check(item: Item): void {
    const listed = item.isOnStage ? item.stage.guarded(() => item.kind.sources?.(item)) : undefined;
    const sources = listed?.filter((source) => source !== undefined) ?? [];
    const former = this.#sources.get(item) ?? [];
    if (listed) this.#sources.set(item, sources);
    else this.#sources.delete(item);
    if (sources.length === former.length && sources.every((source, i) => source === former[i])) return;
    for (const source of former) source.node.readers?.delete(item);
    for (const source of sources) (source.node.readers ??= new Set()).add(item);
    if (item.isOnStage) item.invalidate();
  }
}
