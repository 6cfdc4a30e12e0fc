import { type ConnectionData, splitPort } from '../document/scene';
import { entryOf } from '../base/json';
import type { Item } from './item';
import type { Scope } from './scope';

interface Wire {
  readonly data: ConnectionData;
  readonly source: Item;
  readonly signal: string;
  readonly target: Item;
  readonly slot: string;
  disconnect?: () => void;
}

/** Keeps the live connections of a scope in step with the stored ones. */
export class Wiring {
  /** By their `from`, in the order of the document. */
  #wires = new Map<string, Wire[]>();

  constructor(private readonly scope: Scope) {}

  /** The items that a signal is wired to. */
  receiversOf(item: Item, signal: string): Item[] {
    return (this.#wires.get(`${item.id}.${signal}`) ?? []).map(({ target }) => target);
  }

  follow(connections: readonly ConnectionData[]): void {
    if (connections.length === 0 && this.#wires.size === 0) return;
    const former = this.#wires;
    const wanted = connections.flatMap((data) => this.#resolve(data) ?? []);
    this.#wires = new Map();
    for (const wire of wanted) {
      const group = this.#wires.get(wire.data.from);
      if (group) group.push(wire);
      else this.#wires.set(wire.data.from, [wire]);
    }

    // All wires of a signal are connected afresh together, as their order breaks ties of priority.
    const touched: Wire[] = [];
    for (const from of new Set([...former.keys(), ...this.#wires.keys()])) {
      const [old, next] = [former.get(from) ?? [], this.#wires.get(from) ?? []];
      if (old.length === next.length && old.every((wire, i) => isSame(wire, next[i]))) {
        this.#wires.set(from, old);
        continue;
      }
      for (const wire of old) wire.disconnect?.();
      for (const wire of next) this.#connect(wire);
      for (const wire of [...old, ...next]) touched.push(wire);
    }
    if (touched.length > 0) this.scope.stage.changes.afterRewiring(() => this.#prime(touched, wanted));
  }

  #resolve(data: ConnectionData): Wire | undefined {
    const [[sourceId, signal], [targetId, slot]] = [splitPort(data.from), splitPort(data.to)];
    const [source, target] = [this.scope.items.get(sourceId), this.scope.items.get(targetId)];
    const isWhole =
      source && target && entryOf(source.kind.signals, signal) && entryOf(target.kind.slots, slot);
    return isWhole && { data, source, signal, target, slot };
  }

  #connect(wire: Wire): void {
    const { source, signal, target, slot, data } = wire;
    const carry = (value: unknown): void => {
      // What is stored is already as it should be when a scene is opened or an edit undone.
      if (target.kind.slots[slot].live || !this.scope.stage.changes.isRestoring) target.send(slot, value);
    };
    wire.disconnect = source
      .signal(signal)
      .connect(carry, { priority: data.priority, lifetime: target.lifetime });
  }

  /** Gives each input whose wires have changed what they carry now, or nothing if it has none left. */
  #prime(touched: readonly Wire[], all: readonly Wire[]): void {
    const isLive = ({ target, slot }: Wire): boolean =>
      !target.lifetime.isOver && !!target.kind.slots[slot].live;
    const inputs = new Set(touched.filter(isLive).map(({ data }) => data.to));
    const fed = new Set(all.map(({ data }) => data.to));
    for (const wire of touched) if (isLive(wire) && !fed.has(wire.data.to)) empty(wire.target, wire.slot);
    for (const { data, source, signal, target, slot } of all) {
      if (!inputs.has(data.to)) continue;
      const value = source.read(signal);
      this.scope.stage.guarded(() => (value === undefined ? empty(target, slot) : target.send(slot, value)));
    }
  }
}

function isSame(a: Wire, b: Wire): boolean {
  return a.data === b.data && a.source === b.source && a.target === b.target;
}

function empty(item: Item, slot: string): void {
  const { inner } = item.kind.slots[slot];
  const piece = inner === undefined ? undefined : item.pieces?.items.get(splitPort(inner)[0]);
  if (inner !== undefined && piece) empty(piece, splitPort(inner)[1]);
  else item.setInput(slot, undefined);
}
