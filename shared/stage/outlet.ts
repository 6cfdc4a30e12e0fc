import { sameJson } from '../base/json';
import { Emitter, type EmitterOptions } from '../base/signal';
import type { Item } from './item';
import type { SignalSpec } from './kind';

/** Values that differ by less than this share are the same. It lets two-way links settle in spite of rounding. */
export const signalTolerance = 1e-10;

/** Makes the listeners of an item's signal wait for the end of the pass, unless they outrank a wire. */
export function emitterOptionsFor(
  { id, lifetime, stage }: Item,
  name: string,
  latestOnly: boolean,
): EmitterOptions {
  return {
    name: `${id}.${name}`,
    lifetime,
    report: stage.report,
    latestOnly,
    defer: (call, isAhead) => (isAhead ? stage.changes.pass.notifyAhead(call) : stage.changes.notify(call)),
  };
}

/** A signal of a live item that someone has asked for. */
export class Outlet extends Emitter<[value: unknown]> {
  /** The item's next outlet. A change reaches this list more quickly than an array. */
  next: Outlet | undefined;
  readonly #spec: SignalSpec;
  /** For a signal that carries a state: the value that its listeners know. */
  #last: unknown;
  /** The number of the pass that last emitted it, and what its listeners knew before that pass. */
  #emittedIn = 0;
  #before: unknown;

  constructor(
    private readonly item: Item,
    readonly signal: string,
  ) {
    const spec = item.kind.signals[signal];
    super({
      ...emitterOptionsFor(item, signal, 'read' in spec),
      onFirstListener: () => (this.#last = item.read(signal)),
    });
    this.#spec = spec;
  }

  /** Emits its state, if that has changed and someone listens. */
  emitState(): void {
    if (!this.hasListeners) return;
    const { item } = this;
    const { stage } = item;
    const last = this.#last;
    const value = stage.guarded(() => this.#spec.read?.(item));
    const { pass, cause } = stage.changes;
    // While a scene runs, a signal that loses its value keeps the last. An edit of the scene empties it.
    const isKept = value === undefined && cause.origin !== 'restore';
    if (isKept || sameJson(value, last, signalTolerance)) return;
    this.#last = value;
    const { callsAhead } = pass;
    if (value !== undefined) this.emit(value);
    else for (const wire of item.node.wires ?? []) if (wire.startsAt(this.signal)) wire.empty();
    // A listener that has heard the value already must also hear it being taken back.
    if (pass.callsAhead !== callsAhead || this.#emittedIn === pass.number) return;
    this.#emittedIn = pass.number;
    this.#before = last;
  }

  /** Forgets what the pass of this number has emitted, as listeners will never hear of it. */
  takeBack(pass: number): void {
    if (this.#emittedIn === pass) this.#last = this.#before;
  }
}
