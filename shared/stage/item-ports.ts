import { didYouMean } from '../base/did-you-mean';
import { InputError } from '../base/input-error';
import { entryOf, sameJson } from '../base/json';
import { Emitter, type Signal } from '../base/signal';
import { splitPort } from '../document/scene';
import type { Port } from './graph/wire';
import { Inlet } from './inlet';
import type { Item } from './item';
import type { Kind, SignalSpec } from './kind';

/** Values that differ by less than this share are the same. It lets two-way links settle in spite of rounding. */
export const signalTolerance = 1e-10;

/** A signal that someone has asked for. */
interface Outlet {
  readonly name: string;
  readonly spec: SignalSpec;
  readonly emitter: Emitter<[value: unknown]>;
  /** For a signal that carries a state: the value that its listeners know. */
  last: unknown;
  /** The number of the pass that last emitted it, and what its listeners knew before that pass. */
  emittedIn: number;
  before: unknown;
}

const none = [] as const;

/** Finds an item's signals and slots by name, and emits those signals that someone listens to. */
export class ItemPorts {
  /** The slots that have been used. */
  inlets: readonly Inlet[] = none;
  #outlets: readonly Outlet[] = none;
  #didChange: Emitter | undefined;

  constructor(private readonly item: Item) {}

  /** False until someone asks for one of the item's signals. */
  get hasOutlets(): boolean {
    return this.#outlets !== none || this.#didChange !== undefined;
  }

  get didChange(): Signal {
    return (this.#didChange ??= this.#newEmitter('didChange', true));
  }

  /** The port of this name, or the piece's port that it stands for. */
  find(table: 'signals' | 'slots', name: string): Port | undefined {
    const { item } = this;
    const spec = entryOf<{ inner?: string }>(this.#table(table), name);
    if (spec?.inner === undefined) return spec && { item, name };
    const [id, innerName] = splitPort(spec.inner);
    return item.pieces?.items.get(id)?.ports.find(table, innerName);
  }

  /** The same, but throws an `InputError` if there is none. */
  require(table: 'signals' | 'slots', name: string): Port {
    const port = this.find(table, name);
    if (port) return port;
    const { id } = this.item;
    const hint = didYouMean(name, Object.keys(this.#table(table)));
    throw new InputError(`"${id}" has no ${table === 'signals' ? 'signal' : 'slot'} "${name}".${hint}`);
  }

  /** Takes the name of one of the item's own slots. */
  inlet(name: string): Inlet {
    let inlet = this.inlets.find((each) => each.name === name);
    if (!inlet) this.inlets = this.inlets.concat((inlet = new Inlet(this.item, name, this.item.slots[name])));
    return inlet;
  }

  signal(name: string): Signal<[value: unknown]> {
    return this.#outlet(name).emitter;
  }

  /** A wire is called during the pass. Other listeners are called after it, unless they outrank a wire. */
  connectWire(name: string, carry: (value: unknown) => void, priority: number | undefined): () => void {
    return this.#outlet(name).emitter.connect(carry, { priority, deferral: 'never' });
  }

  isListenedTo(name: string): boolean {
    return this.#knownOutlet(name)?.emitter.hasListeners ?? false;
  }

  emitEvent(name: string, value: unknown): void {
    this.#knownOutlet(name)?.emitter.emit(value);
  }

  /** Emits each state that has changed and that someone listens to. */
  emitStates(): void {
    for (const outlet of this.#outlets) if (outlet.emitter.hasListeners) this.#emitState(outlet);
    this.#didChange?.emit();
  }

  /** Forgets what the pass of this number has emitted, as listeners will never hear of it. */
  takeBack(pass: number): void {
    for (const outlet of this.#outlets) if (outlet.emittedIn === pass) outlet.last = outlet.before;
  }

  #table(table: 'signals' | 'slots'): Kind['signals' | 'slots'] {
    return table === 'slots' ? this.item.slots : this.item.kind.signals;
  }

  #emitState(outlet: Outlet): void {
    const { item } = this;
    const { changes } = item.stage;
    const { name, spec, last } = outlet;
    const value = item.stage.guarded(() => spec.read?.(item));
    // While a scene runs, a signal that loses its value keeps the last. An edit of the scene empties it.
    const isKept = value === undefined && changes.cause.origin !== 'restore';
    if (isKept || sameJson(value, last, signalTolerance)) return;
    outlet.last = value;
    const { pass } = changes;
    const callsAhead = pass.callsAhead;
    if (value !== undefined) outlet.emitter.emit(value);
    else for (const wire of item.node.wires ?? []) if (wire.startsAt(name)) wire.empty();
    // A listener that has heard the value already must also hear it being taken back.
    if (pass.callsAhead !== callsAhead || outlet.emittedIn === pass.number) return;
    outlet.emittedIn = pass.number;
    outlet.before = last;
  }

  #knownOutlet(name: string): Outlet | undefined {
    return this.#outlets.find((outlet) => outlet.name === name);
  }

  #outlet(name: string): Outlet {
    const known = this.#knownOutlet(name);
    if (known) return known;
    const { item } = this;
    const spec = item.kind.signals[name];
    const emitter = this.#newEmitter<[unknown]>(name, 'read' in spec, () => (outlet.last = item.read(name)));
    const outlet: Outlet = { name, spec, emitter, last: undefined, emittedIn: 0, before: undefined };
    this.#outlets = this.#outlets.concat(outlet);
    return outlet;
  }

  #newEmitter<Values extends unknown[]>(
    name: string,
    latestOnly: boolean,
    onFirstListener?: () => void,
  ): Emitter<Values> {
    const { id, lifetime, stage } = this.item;
    return new Emitter({
      name: `${id}.${name}`,
      lifetime,
      report: stage.report,
      latestOnly,
      onFirstListener,
      defer: (call, isAhead) => (isAhead ? stage.changes.pass.notifyAhead(call) : stage.changes.notify(call)),
    });
  }
}
