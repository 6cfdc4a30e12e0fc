import type { ConnectionData } from '../../document/scene';
import type { Item } from '../item';
import { type Cause, isComplete, isUneventful } from './cause';

/** A signal or slot of a live item. */
export interface Port {
  readonly item: Item;
  readonly name: string;
}

/** Added to the order of a trigger, so that an item has all its new values before it acts. */
const afterValues = 2 ** 30;

/** A live connection. Where a port of a component stands for one of a piece, it is joined to that piece. */
export class Wire {
  readonly source: Item;
  readonly target: Item;
  /** True if it passes on the state of its signal, and false if it says that something has happened. */
  readonly carriesState: boolean;
  /** True if its slot stores nothing, and so holds the wire's value from the moment that the wire exists. */
  readonly feedsInput: boolean;
  /** True if even a slot that stores its value shows the wire's from the start. That value is only played. */
  readonly appliesAtStart: boolean;
  /** Its place in the document. */
  index = 0;
  readonly #isTrigger: boolean;
  /** True if what it does depends on the moments at which a moving value is passed on. */
  readonly #isTimingSensitive: boolean;
  #stop: (() => void) | undefined;

  constructor(
    readonly data: ConnectionData,
    private readonly signal: Port,
    private readonly slot: Port,
  ) {
    const { type, live = false, isTimingSensitive = false } = slot.item.slots[slot.name];
    this.source = signal.item;
    this.target = slot.item;
    this.carriesState = 'read' in signal.item.kind.signals[signal.name];
    this.feedsInput = live;
    this.#isTrigger = !this.carriesState || type === 'trigger' || data.value !== undefined;
    this.appliesAtStart = !this.#isTrigger && signal.item.kind.signals[signal.name].appliesAtStart === true;
    this.#isTimingSensitive = this.carriesState && (this.#isTrigger || isTimingSensitive || !!data.duration);
  }

  connect(): void {
    const { source, target, data } = this;
    const { node, stage } = source;
    const disconnect = source.ports.connectWire(
      this.signal.name,
      (value) => this.#carry(value),
      data.priority,
    );
    const release = this.#isTimingSensitive ? stage.clock.requireTicks() : undefined;
    const stop = (): void => {
      this.#stop = undefined;
      disconnect();
      release?.();
      node.removeWire(this);
      for (const end of [source, target]) end.lifetime.forget(stop);
    };
    this.#stop = stop;
    node.addWire(this);
    for (const end of [source, target]) end.lifetime.add(stop);
  }

  disconnect(): void {
    this.#stop?.();
  }

  startsAt(signal: string): boolean {
    return this.signal.name === signal;
  }

  /** Takes the value out of the input that it feeds. */
  empty(): void {
    if (this.feedsInput && this.target.isOnStage) this.target.setInput(this.slot.name, undefined);
  }

  /** Gives its slot what the signal holds now. */
  carryPresentValue(): void {
    const { source, signal } = this;
    const value = this.#isTrigger ? undefined : source.stage.guarded(() => source.read(signal.name));
    if (value !== undefined) this.#deliver(value, { origin: this.appliesAtStart ? 'start' : 'restore' });
  }

  #carry(value: unknown): void {
    const { changes, clock } = this.source.stage;
    const { cause } = changes;
    if (this.#isTrigger ? isUneventful(cause) : isComplete(cause) && !this.feedsInput) return;
    if (cause.easedWires?.some((eased) => this.#wouldPullBack(eased))) return;
    if (this.#isTimingSensitive && cause.isMotion && !clock.isOnTick)
      clock.atNextTick(this, () => this.#deliver(value, cause));
    else this.#deliver(value, cause);
  }

  /** In a two-way link, a slot that is still catching up must not drag along the value that it follows. */
  #wouldPullBack(eased: Wire): boolean {
    if (this === eased || this.#isTrigger || this.feedsInput) return false;
    const reached = new Set<Wire>([this]);
    for (const wire of reached)
      for (const next of wire.target.node.wires ?? [])
        if (!next.#isTrigger && wire.#changes(next.signal.name)) reached.add(next);
    return reached.has(eased);
  }

  /** True if a value in its slot shows in this signal of its target. */
  #changes(signal: string): boolean {
    const { name } = this.slot;
    const isPosition = name === 'position' || name === 'localPosition';
    return this.feedsInput || signal === (isPosition ? 'pointChanged' : `${name}Changed`);
  }

  #deliver(carried: unknown, cause: Cause): void {
    const { target, data, slot } = this;
    const { changes, play, transitions } = target.stage;
    const value = data.value ?? carried;
    // Design shows the scene at rest, so that what a wire has set there is stored.
    const isEased = !!data.duration && !isUneventful(cause) && play.mode !== 'design';
    const waitsForValues = this.#isTrigger && (data.priority ?? 0) <= 0;
    changes.pass.deliver(target, {
      wire: this,
      cause,
      // Of several wires into one input, opening a scene lets the last in the file count.
      order: isUneventful(cause) ? this.index : waitsForValues ? afterValues : 0,
      run: () => (isEased ? transitions.start(slot, value, data, this) : target.send(slot.name, value)),
    });
  }
}
