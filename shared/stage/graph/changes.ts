import type { Item } from '../item';
import { type ItemState, rebasedState } from '../item-state';
import { type Cause, directCause } from './cause';
import { Dependencies } from './dependencies';
import type { GraphNode } from './graph-node';
import { Journal } from './journal';
import { Pass } from './pass';
import { UnsettledLoop } from './unsettled-loop';

export interface ChangeListeners {
  /** Hears of each item that has changed, before any signal is heard. */
  changed(item: Item): void;
  problem(error: unknown): void;
}

/**
 * Gathers the changes of a batch, settles them in one pass, and only then tells listeners. If a loop does not
 * settle, the batch is taken back and listeners hear of nothing but the problem.
 */
export class Changes {
  readonly dependencies = new Dependencies();
  /** Counts the changes to any item's state. */
  writes = 0;
  /** The journal of the open gesture. */
  gesture: Journal | undefined;
  /** The cause of a change that is given no other. */
  defaultCause = directCause;

  #cause: Cause | undefined;
  #pass = new Pass(this);
  /** With the `stateBefore` of the items in `#written`, it can take the open batch back. */
  #journal = new Journal();
  #written: Item[] = [];
  #preparations: (() => void)[] = [];
  #depth = 0;
  /** So that a drag round a loop reports it once, and not on every move. */
  #reported: { readonly gesture: Journal; readonly message: string } | undefined;

  constructor(private readonly listeners: ChangeListeners) {}

  /** Why the changes that are being made now are made. */
  get cause(): Cause {
    return this.#cause ?? this.defaultCause;
  }

  /** The pass that will settle the open batch. */
  get pass(): Pass {
    return this.#pass;
  }

  get isInBatch(): boolean {
    return this.#depth > 0;
  }

  as<Result>(cause: Cause, work: () => Result): Result {
    const former = this.#cause;
    this.#cause = cause;
    try {
      return work();
    } finally {
      this.#cause = former;
    }
  }

  /** Makes changes, and settles them at the end of the outermost batch. Listeners do not act under `cause`. */
  batch(changes: () => void, cause?: Cause): void {
    this.#depth++;
    try {
      if (cause) this.as(cause, changes);
      else changes();
    } finally {
      if (this.#depth === 1) this.#finish();
      else this.#depth--;
    }
  }

  /** A batch that puts stored values in place. Wires carry it only into slots that store nothing. */
  restore(changes: () => void): void {
    this.batch(changes, { origin: 'restore', gesture: this.cause.gesture });
  }

  /** Calls a listener once the open batch has settled, or at once if none is open. */
  readonly notify = (call: () => void): void => {
    if (this.#depth > 0) this.#pass.notify(call);
    else call();
  };

  /** Runs at the end of the batch, when every item is in place, and again if the batch is taken back. */
  prepare(preparation: () => void): void {
    this.#preparations.push(preparation);
  }

  /** Notes a change of an item's state. One that comes from the document is never taken back. */
  noteState(item: Item, from: ItemState, to: ItemState, isFromDocument: boolean): void {
    this.writes++;
    const { node } = item;
    if (isFromDocument) node.stateBefore &&= rebasedState(node.stateBefore, from, to);
    else if (!node.stateBefore) {
      node.stateBefore = from;
      this.#written.push(item);
    }
    if (isFromDocument || this.cause.gesture !== this.gesture) this.gesture?.spare(item, from, to);
    else this.gesture?.record(item, from);
  }

  /** Notes how to undo a change, should its batch not settle or its gesture be cancelled. */
  onUndo(undo: () => void): void {
    this.onUnsettled(undo);
    if (this.cause.gesture === this.gesture) this.gesture?.onUndo(undo);
  }

  /** Notes how to undo a change, should its batch not settle. */
  onUnsettled(undo: () => void): void {
    if (this.#depth > 0) this.#journal.onUndo(undo);
  }

  #finish(): void {
    const loops: UnsettledLoop[] = [];
    let pass: Pass;
    try {
      this.#settle(loops);
    } finally {
      pass = this.#pass;
      pass.abandon();
      this.#pass = new Pass(this);
      this.#forgetBatch();
      this.#preparations = [];
      this.#depth = 0;
    }
    for (const item of pass.changed) if (item.isOnStage) this.listeners.changed(item);
    pass.notices.send();
    for (const loop of loops) this.#report(loop);
  }

  /** After taking a batch back it settles again, as the document may have brought new items and wires. */
  #settle(loops: UnsettledLoop[]): void {
    const disarmed = new Set<GraphNode>();
    let prepared = 0;
    for (;;) {
      try {
        // A pass can make pieces, which have preparations of their own.
        do {
          while (prepared < this.#preparations.length) this.restore(this.#preparations[prepared++]);
          this.#pass.run();
        } while (prepared < this.#preparations.length);
        return;
      } catch (error) {
        if (!(error instanceof UnsettledLoop)) throw error;
        const isKnown = error.nodes.every((node) => disarmed.has(node));
        for (const node of error.nodes) disarmed.add(node);
        this.#takeBack(disarmed);
        if (isKnown) return;
        loops.push(error);
        prepared = 0;
      }
    }
  }

  #takeBack(disarmed: ReadonlySet<GraphNode>): void {
    const { changed, number } = this.#pass;
    const journal = this.#journal;
    for (const item of this.#written) journal.record(item, item.node.stateBefore ?? item.state);
    for (const item of changed) item.ports.takeBack(number);
    this.#pass.abandon();
    this.#pass = new Pass(this, disarmed);
    this.#forgetBatch();
    this.restore(() => {
      journal.undo();
      for (const item of changed) this.#pass.markStale(item);
    });
    this.#forgetBatch();
  }

  /** From here on, what has been done cannot be taken back. */
  #forgetBatch(): void {
    for (const { node } of this.#written) node.stateBefore = undefined;
    this.#written = [];
    this.#journal = new Journal();
  }

  #report(loop: UnsettledLoop): void {
    const { gesture } = this;
    if (gesture && this.#reported?.gesture === gesture && this.#reported.message === loop.message) return;
    this.#reported = gesture && { gesture, message: loop.message };
    this.listeners.problem(loop);
  }
}
