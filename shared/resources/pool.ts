import { Handle } from './handle';

/** Gives everyone who asks for the same key the same resource, for as long as anyone holds it. */
export class Pool<Thing> {
  /** The handles that were given out. The pool holds none of its own, so it keeps nothing alive. */
  readonly #entries = new Map<string, Set<Handle<Thing>>>();

  constructor(private readonly label: string) {}

  take(key: string, create: () => Thing & { dispose(): void }): Handle<Thing> {
    this.#forgetReleased();
    const holders = this.#entries.get(key) ?? new Set();
    const holder = [...holders].at(0);
    const handle = holder ? holder.share() : Handle.own(create(), this.label);
    this.#entries.set(key, holders.add(handle));
    return handle;
  }

  #forgetReleased(): void {
    for (const [key, holders] of this.#entries) {
      for (const holder of holders) if (holder.isEmpty) holders.delete(holder);
      if (holders.size === 0) this.#entries.delete(key);
    }
  }
}
