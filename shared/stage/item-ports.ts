import { didYouMean } from '../base/did-you-mean';
import { InputError } from '../base/input-error';
import { entryOf } from '../base/json';
import { Emitter, type Signal } from '../base/signal';
import { splitPort } from '../document/scene';
import type { Port } from './graph/wire';
import { Inlet } from './inlet';
import type { Item } from './item';
import type { Kind } from './kind';
import { emitterOptionsFor, Outlet } from './outlet';

const noInlets: readonly Inlet[] = [];

/** Finds an item's signals and slots by name, and emits those signals that someone listens to. */
export class ItemPorts {
  /** The slots that have been used. */
  inlets = noInlets;
  #firstOutlet: Outlet | undefined;
  #didChange: Emitter | undefined;

  constructor(private readonly item: Item) {}

  /** False until someone asks for one of the item's signals. */
  get hasOutlets(): boolean {
    return this.#firstOutlet !== undefined || this.#didChange !== undefined;
  }

  get didChange(): Signal {
    return (this.#didChange ??= new Emitter(emitterOptionsFor(this.item, 'didChange', true)));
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

  /** Takes the name of one of the item's own signals. */
  outlet(name: string): Outlet {
    let outlet = (this.#firstOutlet ??= new Outlet(this.item, name));
    while (outlet.signal !== name) outlet = outlet.next ??= new Outlet(this.item, name);
    return outlet;
  }

  isListenedTo(name: string): boolean {
    return this.#knownOutlet(name)?.hasListeners ?? false;
  }

  emitEvent(name: string, value: unknown): void {
    this.#knownOutlet(name)?.emit(value);
  }

  /** Emits each state that has changed and that someone listens to. */
  emitStates(): void {
    for (let outlet = this.#firstOutlet; outlet; outlet = outlet.next) outlet.emitState();
    this.#didChange?.emit();
  }

  /** Forgets what the pass of this number has emitted, as listeners will never hear of it. */
  takeBack(pass: number): void {
    for (let outlet = this.#firstOutlet; outlet; outlet = outlet.next) outlet.takeBack(pass);
  }

  #table(table: 'signals' | 'slots'): Kind['signals' | 'slots'] {
    return table === 'slots' ? this.item.slots : this.item.kind.signals;
  }

  #knownOutlet(name: string): Outlet | undefined {
    let outlet = this.#firstOutlet;
    while (outlet && outlet.signal !== name) outlet = outlet.next;
    return outlet;
  }
}
