import type { Item } from '../item';
import type { ItemState } from '../item-state';
import type { Cause } from './cause';
import type { Notices } from './notices';
import type { Wire } from './wire';

/** Work that waits for an item's turn in the pass, such as a value for one of its slots. */
export interface Delivery {
  /** Deliveries with a lower number are made first. */
  readonly order: number;
  readonly cause: Cause;
  /** The wire that it came along, if any. */
  readonly wire?: Wire;
  readonly run: () => void;
}

/** An event that waits for its item's turn in the pass. */
export interface WaitingEvent {
  readonly name: string;
  readonly value: unknown;
  readonly cause: Cause;
  /** The delivery that made the item emit it. */
  readonly delivery: Delivery | undefined;
}

/** An item's place in the signal graph, and what it has still to do in the present pass. */
export class GraphNode {
  /** The wires that start at the item, in the order of connection. */
  wires: Set<Wire> | undefined;
  /** The items that list this one among their sources. */
  readers: Set<Item> | undefined;
  /** Its sources as they were last found, and whether its kind must be asked for them again. */
  sources: readonly Item[] | undefined;
  areSourcesUnchecked = false;

  /** Its state before the open batch, if that has changed it. */
  stateBefore: ItemState | undefined;
  /** The number of the pass in which it was last marked as changed. */
  changedIn = 0;

  /** True while it waits to be evaluated. */
  isDue = false;
  /** Why its state has changed, while its signals do not show that yet. */
  staleCause: Cause | undefined;
  deliveries: Delivery[] | undefined;
  events: WaitingEvent[] | undefined;
  notices: Notices | undefined;
  /** Wires that are new, and must carry the present value even though that has not changed. */
  newWires: Wire[] | undefined;

  /** The number of the pass that last evaluated it, and how often that pass has done so. */
  pass = 0;
  rounds = 0;
  /** The count of writes when its readers were last told of a change. */
  toldReadersAt = -1;
  /** What last made it due, for naming a loop. */
  reachedFrom: GraphNode | undefined;
  reachedBy: Wire | undefined;

  #needsSettling: boolean | undefined;

  constructor(readonly item: Item) {}

  /** True if its kind has work to do whenever it changes. */
  get needsSettling(): boolean {
    const { item } = this;
    return (this.#needsSettling ??=
      item.kind.settle !== undefined && (item.kind.needsSettling?.(item) ?? true));
  }

  /** True if a change of the item needs no evaluation, as nothing listens to it or follows from it. */
  get isInert(): boolean {
    return !this.item.ports.hasOutlets && !this.readers && !this.needsSettling;
  }

  get isWiredToItself(): boolean {
    for (const { target } of this.wires ?? []) if (target === this.item) return true;
    return false;
  }

  /** Drops what was worked out from the item's fields. */
  noteFields(): void {
    this.#needsSettling = undefined;
  }

  /** Forgets all that it had to do. */
  clear(): void {
    this.isDue = false;
    this.staleCause = this.deliveries = this.events = this.notices = this.newWires = undefined;
  }
}
