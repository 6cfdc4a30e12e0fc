import type { ConnectionData } from '../../document/scene';
import type { Inlet } from '../inlet';
import type { Item } from '../item';
import { type Cause, isComplete, isUneventful, timedCause } from './cause';

/** A signal or slot of a live item. */
export interface Port {
  readonly item: Item;
  readonly name: string;
}

/** Added to the order of a trigger, so that an item has all its new values before it acts. */
const afterValues = 2 ** 30;

/** Changes whenever any wire is connected or disconnected. */
let wiringVersion = 0;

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
  /** True if it passes on only that something has happened, or a value of its own. */
  readonly isTrigger: boolean;
  /** Its place in the document. */
  index = 0;
  /** True if what it does depends on the moments at which a moving value is passed on. */
  readonly #isTimingSensitive: boolean;
  /** True if it has neither a value of its own nor a duration. */
  readonly #isPlain: boolean;
  readonly #inlet: Inlet;
  /** What `#wouldPullBack` has found, and for which version of the wiring. */
  #downstream: { readonly version: number; readonly wires: ReadonlySet<Wire> } | undefined;
  #stop: (() => void) | undefined;

  constructor(
    readonly data: ConnectionData,
    private readonly signal: Port,
    slot: Port,
  ) {
    this.#inlet = slot.item.ports.inlet(slot.name);
    const { type, live = false, isTimingSensitive = false } = this.#inlet.spec;
    this.source = signal.item;
    this.target = slot.item;
    this.carriesState = 'read' in signal.item.kind.signals[signal.name];
    this.feedsInput = live;
    this.#isPlain = data.value === undefined && !data.duration;
    this.isTrigger = !this.carriesState || type === 'trigger' || data.value !== undefined;
    this.appliesAtStart = !this.isTrigger && signal.item.kind.signals[signal.name].appliesAtStart === true;
    this.#isTimingSensitive = this.carriesState && (this.isTrigger || isTimingSensitive || !!data.duration);
  }

  connect(): void {
    const { source, target, data } = this;
    const { node, stage } = source;
    // A wire is called during the pass. Other listeners are called after it, unless they outrank a wire.
    const disconnect = source.ports
      .outlet(this.signal.name)
      .connect(this.#carry.bind(this), { priority: data.priority, deferral: 'never' });
    const release = this.#isTimingSensitive ? stage.clock.requireTicks() : undefined;
    const stop = (): void => {
      this.#stop = undefined;
      wiringVersion++;
      disconnect();
      release?.();
      node.wires?.delete(this);
      for (const end of [source, target]) end.lifetime.forget(stop);
    };
    this.#stop = stop;
    wiringVersion++;
    (node.wires ??= new Set()).add(this);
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
    if (this.feedsInput && this.target.isOnStage) this.target.setInput(this.#inlet.name, undefined);
  }

  /** Gives its slot what the signal holds now. */
  carryPresentValue(): void {
    const { source, signal } = this;
    const value = this.isTrigger ? undefined : source.stage.guarded(() => source.read(signal.name));
    if (value !== undefined) this.#deliver(value, { origin: this.appliesAtStart ? 'start' : 'restore' });
  }

  #carry(value: unknown): void {
    const { changes, clock } = this.source.stage;
    const { cause } = changes;
    if (!this.#passesOn(cause)) return;
    if (this.#isTimingSensitive && cause.isMotion && !clock.isOnTick)
      clock.atNextTick(this, () => this.#forward(value, cause));
    else this.#forward(value, cause);
  }

  #passesOn(cause: Cause): boolean {
    if (this.isTrigger) return !isUneventful(cause);
    // A cancelled gesture puts back all that it has changed, so no slot needs to follow it.
    if (isComplete(cause))
      return this.feedsInput || (this.#inlet.spec.followsUndo === true && !cause.gesture);
    return !cause.easedWires?.some((eased) => this.#wouldPullBack(eased));
  }

  /**
   * Where the result of a transition comes back round a loop, the transition ends. The value then goes round without
   * easing and as a change of its own, so that it settles, or is taken back and reported, as in any other loop.
   */
  #forward(value: unknown, cause: Cause): void {
    const { trail } = cause;
    if (trail && this.isTrigger) this.#deliver(value, { ...cause, trail: undefined });
    else if (cause.isMotion && trail?.some((eased) => eased === this || this.#wouldPullBack(eased))) {
      if (trail.includes(this)) this.#inlet.transition?.stop();
      this.target.stage.clock.after(this.target, 0, () =>
        this.#deliver(value, { ...timedCause(cause), trail }),
      );
    } else this.#deliver(value, cause);
  }

  /** In a two-way link, a slot that is still catching up must not drag along the value that it follows. */
  #wouldPullBack(eased: Wire): boolean {
    if (this === eased || this.feedsInput) return false;
    if (this.#downstream?.version !== wiringVersion) {
      const wires = new Set<Wire>([this]);
      for (const wire of wires)
        for (const next of wire.target.node.wires ?? [])
          if (!next.isTrigger && (wire.feedsInput || next.startsAt(wire.#inlet.signal))) wires.add(next);
      this.#downstream = { version: wiringVersion, wires };
    }
    return this.#downstream.wires.has(eased);
  }

  #deliver(carried: unknown, cause: Cause): void {
    const { changes } = this.target.stage;
    const waitsForValues = this.isTrigger && (this.data.priority ?? 0) <= 0;
    changes.pass.deliver(this.target, {
      wire: this,
      cause,
      // Of several wires into one input, opening a scene lets the last in the file count.
      order: isUneventful(cause) ? this.index : waitsForValues ? afterValues : 0,
      run: () => this.#arrive(carried, cause),
    });
  }

  #arrive(carried: unknown, cause: Cause): void {
    if (this.#isPlain) {
      this.#inlet.send(carried);
      return;
    }
    const { data } = this;
    const { play, transitions } = this.target.stage;
    const value = data.value ?? carried;
    // Design shows the scene at rest, so that what a wire has set there is stored.
    const isEased =
      data.duration && !isUneventful(cause) && play.mode !== 'design' && !cause.trail?.includes(this);
    if (isEased) transitions.start(this.#inlet, value, data, this);
    else this.#inlet.send(value);
  }
}
