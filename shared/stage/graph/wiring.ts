import { type ConnectionData, splitPort } from '../../document/scene';
import type { Item } from '../item';
import type { Scope } from '../scope';
import { type Port, Wire } from './wire';

/** Keeps the live wires of a scope in step with the stored connections. */
export class Wiring {
  /** By their `from`, in the order of the document. */
  #wires = new Map<string, Wire[]>();

  #connections: readonly ConnectionData[] = [];

  constructor(private readonly scope: Scope) {}

  get connections(): readonly ConnectionData[] {
    return this.#connections;
  }

  /** The items that a signal is wired to. */
  receiversOf(item: Item, signal: string): Item[] {
    return (this.#wires.get(`${item.id}.${signal}`) ?? []).map(({ target }) => target);
  }

  follow(connections: readonly ConnectionData[]): void {
    this.#connections = connections;
    if (connections.length === 0 && this.#wires.size === 0) return;
    const former = this.#wires;
    this.#wires = new Map();
    connections.forEach((data, index) => {
      const signal = this.#portAt(data.from, 'signals');
      const slot = this.#portAt(data.to, 'slots');
      if (!signal || !slot) return;
      const wire = Object.assign(new Wire(data, signal, slot), { index });
      const group = this.#wires.get(data.from);
      if (group) group.push(wire);
      else this.#wires.set(data.from, [wire]);
    });

    // All wires of a signal are connected afresh together, as their order breaks ties of priority.
    const touched: Wire[] = [];
    for (const from of new Set([...former.keys(), ...this.#wires.keys()])) {
      const old = former.get(from) ?? [];
      const next = this.#wires.get(from) ?? [];
      if (old.length === next.length && old.every((wire, i) => isSame(wire, next[i]))) {
        old.forEach((wire, i) => (wire.index = next[i].index));
        this.#wires.set(from, old);
        continue;
      }
      for (const wire of old) wire.disconnect();
      for (const wire of next) wire.connect();
      for (const wire of [...old, ...next]) touched.push(wire);
    }
    if (touched.length === 0) return;
    const { changes } = this.scope.stage;
    changes.dependencies.noteStructure();
    changes.prepare(() => this.#refill(touched));
  }

  /** Follows the same connections again, after an item has gained or lost slots. */
  reconnect(): void {
    this.follow(this.#connections);
  }

  /** Empties the inputs that play has filled. */
  emptyPlayedInputs(): void {
    for (const wire of this.#playedWires()) wire.empty();
  }

  /** Gives those inputs what they hold when a scene has just been opened. */
  refillPlayedInputs(): void {
    this.#refill(this.#playedWires());
  }

  #playedWires(): Wire[] {
    return this.#all().filter(
      (wire) => !wire.carriesState || wire.data.value !== undefined || wire.appliesAtStart,
    );
  }

  /** Gives the inputs of these wires what all their wires carry now, or nothing if they have none left. */
  #refill(wires: readonly Wire[]): void {
    const inputs = new Set(wires.filter(({ feedsInput }) => feedsInput).map(({ data }) => data.to));
    const starting = new Set(wires.filter(({ appliesAtStart }) => appliesAtStart));
    for (const wire of wires) wire.empty();
    for (const wire of this.#all())
      if (inputs.has(wire.data.to) || starting.has(wire)) this.scope.stage.changes.pass.prime(wire);
  }

  #all(): Wire[] {
    return [...this.#wires.values()].flat();
  }

  #portAt(port: string, table: 'signals' | 'slots'): Port | undefined {
    const [id, name] = splitPort(port);
    return this.scope.find(id)?.ports.find(table, name);
  }
}

function isSame(a: Wire, b: Wire): boolean {
  return a.data === b.data && a.source === b.source && a.target === b.target;
}
