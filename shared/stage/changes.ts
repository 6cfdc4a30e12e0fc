import type { Census } from './items-by-kind';
import type { Item } from './item';

/** Holds back the signals of a stage until a batch of changes is complete. */
export class Changes {
  #unannounced = new Set<Item>();
  #primings: (() => void)[] = [];
  #depth = 0;
  #isRestoring = false;

  constructor(
    private readonly census: Census,
    private readonly onChanged: (item: Item) => void,
  ) {}

  /** True while stored values are put back, which wires must not carry into other stored values. */
  get isRestoring(): boolean {
    return this.#isRestoring;
  }

  /** False if it was already known. */
  note(item: Item): boolean {
    return this.#unannounced.size < this.#unannounced.add(item).size;
  }

  /** Runs at the end of the batch, when every item is in place. */
  afterRewiring(priming: () => void): void {
    this.#primings.push(priming);
  }

  batch(changes: () => void): void {
    this.#depth++;
    try {
      changes();
      if (this.#depth === 1) this.#refreshWatchers();
    } finally {
      if (--this.#depth === 0) this.#announce();
    }
  }

  restore(changes: () => void): void {
    const former = this.#isRestoring;
    this.#isRestoring = true;
    try {
      this.batch(changes);
    } finally {
      this.#isRestoring = former;
    }
  }

  #refreshWatchers(): void {
    const types = new Set<string>();
    for (const { kind } of this.#unannounced) types.add(kind.type);
    for (const kind of [...this.census.kinds()]) {
      if (!kind.watches?.some((type) => this.#primings.length > 0 || types.has(type))) continue;
      for (const watcher of this.census.of(kind)) watcher.refresh();
    }
  }

  #announce(): void {
    const [items, primings] = [this.#unannounced, this.#primings];
    if (items.size + primings.length === 0) return;
    [this.#unannounced, this.#primings] = [new Set(), []];
    for (const item of items) if (!item.lifetime.isOver) this.onChanged(item);
    for (const prime of primings) prime();
    for (const item of items) if (!item.lifetime.isOver) item.announce();
  }
}
