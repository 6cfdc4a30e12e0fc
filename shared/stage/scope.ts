import { sameJson } from '../base/json';
import {
  allItems,
  type Contents,
  instanceId,
  type ItemData,
  type ItemList,
  parentIdOf,
} from '../document/scene';
import { Wiring } from './graph/wiring';
import type { Item } from './item';
import type { Stage } from './stage';
import type { Widget } from './widget';

/** Items that know each other by id: those of the scene, or the pieces of one composed widget. */
export class Scope {
  readonly items = new Map<string, Item>();
  readonly wiring = new Wiring(this);
  /** By the parent's id, whether or not that parent is there yet. */
  readonly #children = new Map<string | undefined, Set<Item>>();

  constructor(
    readonly stage: Stage,
    readonly owner?: Widget,
  ) {}

  /** An item of this scope, or the composed widget itself for the id that stands for it. */
  find(id: string): Item | undefined {
    return this.items.get(id) ?? (id === instanceId ? this.owner : undefined);
  }

  /** With no id, the items that have no parent here. */
  childrenOf(id: string | undefined): Iterable<Item> {
    return this.#children.get(id) ?? [];
  }

  hasChildren(id: string): boolean {
    return this.#children.has(id);
  }

  /** Adds an item, or brings the one of that id up to date. True if it had to be made. */
  put(list: ItemList, data: ItemData): boolean {
    const kind = this.stage.kinds.orUnknown(list, data.type);
    const known = this.items.get(data.id);
    if (known?.kind === kind) {
      if (this.owner ? !sameJson(known.data, data) : known.data !== data) known.load(data);
      return false;
    }
    this.remove(data.id);
    const item = kind.create(this, data);
    this.items.set(data.id, item);
    this.#adopt(item, parentIdOf(data));
    const { changes, itemsByKind, play } = this.stage;
    itemsByKind.add(item);
    changes.dependencies.noteFields(item);
    changes.dependencies.noteStructure();
    item.invalidate();
    play.start(item);
    return true;
  }

  remove(id: string): void {
    const item = this.items.get(id);
    if (!item) return;
    item.pieces?.clear();
    this.items.delete(id);
    this.#disown(item);
    for (const child of this.childrenOf(id)) child.invalidate();
    item.isOnStage = false;
    this.stage.itemsByKind.delete(item);
    this.stage.changes.dependencies.noteStructure();
    this.stage.noteRemoval(item);
    item.lifetime.dispose();
  }

  /** Makes the scope hold exactly this, and leaves alone what already is so. */
  show(contents: Partial<Contents>): void {
    const wanted = allItems(contents);
    const ids = new Set(wanted.map(([, { id }]) => id));
    for (const id of this.items.keys()) if (!ids.has(id)) this.remove(id);
    for (const [list, data] of wanted) this.put(list, data);
    this.wiring.follow(contents.connections ?? []);
  }

  clear(): void {
    this.show({});
  }

  noteParent(item: Item, next: ItemData): void {
    if (parentIdOf(next) === parentIdOf(item.data)) return;
    this.#disown(item);
    this.#adopt(item, parentIdOf(next));
    this.stage.changes.dependencies.noteStructure();
  }

  #adopt(item: Item, parent: string | undefined): void {
    this.#children.set(parent, (this.#children.get(parent) ?? new Set()).add(item));
  }

  #disown(item: Item): void {
    const siblings = this.#children.get(parentIdOf(item.data));
    siblings?.delete(item);
    if (siblings?.size === 0) this.#children.delete(parentIdOf(item.data));
  }
}
