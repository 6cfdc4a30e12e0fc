import type { Item } from '../item';
import { inDependencyOrder } from './dependency-order';
import type { GraphNode } from './graph-node';

/** One step of a pass: a node, or the members of a loop. */
export type Step = GraphNode | readonly GraphNode[];

/** The order in which a change to some nodes is worked through. */
interface Plan {
  readonly roots: readonly GraphNode[];
  readonly steps: readonly Step[];
  /** The dependants of the nodes that drive others. Those can change without notice. */
  readonly drivers: readonly (readonly [GraphNode, GraphNode[]])[];
}

/** A drag or a motion repeats the same few changes in each frame. */
const mostPlans = 8;

const areSame = <Entry>(a: readonly Entry[], b: readonly Entry[]): boolean =>
  a.length === b.length && a.every((entry, i) => entry === b[i]);

/** The edges of the signal graph: wires, parents and owners, and what kinds say that they read and drive. */
export class Dependencies {
  /** The items whose kinds list sources for them. */
  readonly #readers = new Set<Item>();
  #unchecked: Item[] = [];
  #isStructureChanged = false;
  /** The latest first. */
  #plans: Plan[] = [];

  get isOutOfDate(): boolean {
    return this.#isStructureChanged || this.#unchecked.length > 0;
  }

  /** The roots and all that depends on them, each after what it depends on. */
  stepsFrom(roots: readonly GraphNode[]): readonly Step[] {
    const known = this.#plans.find(
      (plan) =>
        areSame(plan.roots, roots) &&
        plan.drivers.every(([node, dependants]) => areSame(dependants, this.dependantsOf(node))),
    );
    if (known) return known.steps;
    const plan = this.#planFrom([...roots]);
    this.#plans = [plan, ...this.#plans.slice(0, mostPlans - 1)];
    return plan.steps;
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
    if (item.kind.sources) this.#checkLater(item);
  }

  /** An item, a wire or a reference has come or gone, so any item's sources may be others now. */
  noteStructure(): void {
    this.#isStructureChanged = true;
  }

  /** Asks kinds for their sources where those may have changed, and refreshes the items whose sources have. */
  update(): void {
    if (this.#isStructureChanged) {
      this.#plans = [];
      for (const item of this.#readers) this.#checkLater(item);
    }
    this.#isStructureChanged = false;
    const items = this.#unchecked;
    this.#unchecked = [];
    for (const item of items) this.#check(item);
  }

  #planFrom(roots: readonly GraphNode[]): Plan {
    const drivers: [GraphNode, GraphNode[]][] = [];
    const groups = inDependencyOrder(roots, (node) => {
      const dependants = this.dependantsOf(node);
      if (node.item.kind.drives) drivers.push([node, [...dependants]]);
      return dependants;
    });
    const steps = groups.map((group) => (group.length > 1 || group[0].isWiredToItself ? group : group[0]));
    return { roots, steps, drivers };
  }

  #checkLater(item: Item): void {
    if (!item.node.areSourcesUnchecked) this.#unchecked.push(item);
    item.node.areSourcesUnchecked = true;
  }

  #check(item: Item): void {
    const { node } = item;
    node.areSourcesUnchecked = false;
    const listed = item.isOnStage ? item.stage.guarded(() => item.kind.sources?.(item)) : undefined;
    if (!listed && !node.sources) return;
    const sources = listed?.filter((source) => source !== undefined) ?? [];
    const former = node.sources ?? [];
    node.sources = listed && sources;
    if (listed) this.#readers.add(item);
    else this.#readers.delete(item);
    if (areSame(sources, former)) return;
    this.#plans = [];
    for (const source of former) source.node.readers?.delete(item);
    for (const source of sources) (source.node.readers ??= new Set()).add(item);
    if (item.isOnStage) item.invalidate();
  }
}
