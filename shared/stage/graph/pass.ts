import { sameJson } from '../../base/json';
import type { Item } from '../item';
import { type Cause, mergedCause } from './cause';
import type { Changes } from './changes';
import { type Delivery, GraphNode } from './graph-node';
import { Notices } from './notices';
import { UnsettledLoop } from './unsettled-loop';
import type { Wire } from './wire';

/** How often a change may come back to one item before its loop counts as one that will not settle. */
const mostRounds = 32;
/** A slot that refuses a value after this many rounds has been driven out of its range by the loop. */
const roundsBeforeOverflow = 3;

let passCount = 0;

const isDue = (node: GraphNode): boolean => node.isDue;

/** Evaluates the items that one change has made due, each after all that it depends on. */
export class Pass {
  /** The items whose state has changed, in the order in which they were first marked. */
  readonly changed: Item[] = [];
  /** All that listeners are to hear. */
  readonly notices = new Notices();
  /** How many listeners have been called before the pass had settled. */
  callsAhead = 0;
  /** Tells it from all other passes. */
  readonly number = ++passCount;
  #due: GraphNode[] = [];
  /** The node that is being evaluated. */
  #node: GraphNode | undefined;
  /** The same, until it begins to emit. Up to then, what changes it needs no further turn. */
  #unannounced: GraphNode | undefined;
  #noticesOfNode = this.notices;
  #delivery: Delivery | undefined;
  #isInLoop = false;

  constructor(
    private readonly changes: Changes,
    /** The members of loops that did not settle. They do not act on each other in this pass. */
    private readonly disarmed?: ReadonlySet<GraphNode>,
  ) {}

  /** Notes that an item's state has changed. False if that was known already. */
  markStale(item: Item): boolean {
    const { node } = item;
    const isFirstChange = node.changedIn !== this.number;
    if (isFirstChange) this.changed.push(item);
    node.changedIn = this.number;
    if (node.isInert) return isFirstChange;
    const { cause } = this.changes;
    const former = node.staleCause;
    node.staleCause = former ? mergedCause(former, cause) : cause;
    if (former) return false;
    if (node !== this.#unannounced) this.#noticesOfNode.addFollower(this.#makeDue(node));
    return true;
  }

  /** Leaves work for an item's turn. A wire that carries a state leaves only its latest value. */
  deliver({ node }: Item, delivery: Delivery): void {
    const { wire } = delivery;
    if (wire && this.disarmed?.has(node) && this.disarmed.has(wire.source.node)) return;
    const { deliveries } = node;
    const earlier =
      deliveries && wire?.carriesState ? deliveries.findIndex((each) => each.wire === wire) : -1;
    if (earlier >= 0) deliveries?.splice(earlier, 1);
    if (deliveries) deliveries.push(delivery);
    else node.deliveries = [delivery];
    this.#noticesOfNode.add(this.#makeDue(node, wire));
  }

  /** Leaves an event for its item's turn. The same event from two wires is emitted once. */
  emit({ node }: Item, name: string, value: unknown): void {
    const delivery = this.#delivery;
    const isRepeat = node.events?.some(
      (other) => other.name === name && other.delivery !== delivery && sameJson(other.value, value),
    );
    if (isRepeat) return;
    (node.events ??= []).push({ name, value, delivery, cause: this.changes.cause });
    if (node !== this.#unannounced) this.#noticesOfNode.addFollower(this.#makeDue(node));
  }

  /** Makes a new wire carry its signal's present value, once that is up to date. */
  prime(wire: Wire): void {
    (wire.source.node.newWires ??= []).push(wire);
    this.#noticesOfNode.addFollower(this.#makeDue(wire.source.node));
  }

  /** Leaves a call to a listener for when the pass has settled. */
  notify(call: () => void): void {
    this.#noticesOfNode.add(call);
  }

  /** Calls a listener whose priority puts it before a wire. In a loop the value may change again, so it waits. */
  notifyAhead(call: () => void): void {
    if (this.#isInLoop) {
      this.notify(call);
      return;
    }
    this.callsAhead++;
    this.changes.as({ origin: 'direct', gesture: this.changes.cause.gesture }, call);
  }

  /** @throws UnsettledLoop */
  run(): void {
    const { dependencies } = this.changes;
    // One plan is enough unless a kind writes to an item that it has not said that it drives.
    for (;;) {
      this.#node = undefined;
      this.#noticesOfNode = this.notices;
      if (dependencies.isOutOfDate) this.changes.restore(() => dependencies.update());
      this.#due = this.#due.filter(isDue);
      if (this.#due.length === 0) return;
      for (const step of dependencies.stepsFrom(this.#due)) {
        this.#isInLoop = !(step instanceof GraphNode);
        if (step instanceof GraphNode) while (step.isDue) this.#evaluate(step);
        else while (step.some(isDue)) for (const node of step) if (node.isDue) this.#evaluate(node);
      }
    }
  }

  /** Forgets the work that is left. */
  abandon(): void {
    for (const node of this.#due) node.clear();
  }

  #makeDue(node: GraphNode, wire?: Wire): Notices {
    if (!node.isDue) this.#due.push(node);
    node.isDue = true;
    node.reachedFrom = this.#node;
    node.reachedBy = wire;
    return (node.notices ??= new Notices());
  }

  #evaluate(node: GraphNode): void {
    const { item, deliveries } = node;
    if (!item.isOnStage) {
      node.clear();
      return;
    }
    node.rounds = node.pass === this.number ? node.rounds + 1 : 1;
    node.pass = this.number;
    if (node.rounds > mostRounds) throw new UnsettledLoop(node);
    this.#node = this.#unannounced = node;
    const { notices = this.notices } = node;
    this.#noticesOfNode =
      this.#noticesOfNode === this.notices ? notices : this.#noticesOfNode.continuedBy(notices);
    node.isDue = false;
    node.deliveries = node.notices = undefined;

    if (deliveries) this.#makeDeliveries(node, deliveries);
    if (node.staleCause && node.needsSettling && !this.disarmed?.has(node))
      this.#attempt(node, node.staleCause, () => item.kind.settle?.(item));
    this.#unannounced = undefined;
    this.#announce(node);
  }

  #makeDeliveries(node: GraphNode, deliveries: Delivery[]): void {
    if (deliveries.length > 1) deliveries.sort((a, b) => a.order - b.order);
    for (const delivery of deliveries) {
      this.#delivery = delivery;
      this.#attempt(node, delivery.cause, delivery.run);
    }
    this.#delivery = undefined;
  }

  #attempt(node: GraphNode, cause: Cause, work: () => void): void {
    try {
      this.changes.as(cause, work);
    } catch (error) {
      if (node.rounds > roundsBeforeOverflow) throw new UnsettledLoop(node);
      this.notify(() => node.item.stage.report(error));
    }
  }

  #announce(node: GraphNode): void {
    const { item, staleCause, events, newWires } = node;
    node.staleCause = node.events = node.newWires = undefined;
    if (staleCause) {
      this.changes.as(staleCause, () => {
        item.ports.emitStates();
        this.#tellReaders(node);
      });
    }
    newWires?.forEach((wire) => wire.carryPresentValue());
    events?.forEach(({ name, value, cause }) =>
      this.changes.as(cause, () => item.ports.emitEvent(name, value)),
    );
  }

  /** Items that read each other stop here, once nothing has been written since they last heard. */
  #tellReaders(node: GraphNode): void {
    if (!node.readers || node.toldReadersAt === this.changes.writes) return;
    node.toldReadersAt = this.changes.writes;
    for (const reader of node.readers) if (reader.isOnStage) reader.invalidate();
  }
}
