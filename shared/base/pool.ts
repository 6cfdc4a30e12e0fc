import { Handle } from './handle';

/** Gives everyone who asks for the same key the same resource, for as long as anyone holds it. */
export class Pool<Thing> {
  /** The handles that were given out. The pool holds none of its own, so it keeps nothing alive. */
  readonly #entries = new Map<string, Set<Handle<Thing>>>();
  #takesUntilSweep = 0;

  constructor(private readonly label: string) {}

  take(key: string, create: () => Thing & { dispose(): void }): Handle<Thing> {
    if (this.#takesUntilSweep-- <= 0) this.#sweep();
    const holders = this.#entries.get(key) ?? new Set();
    const handle = firstLiving(holders)?.share() ?? Handle.own(create(), this.label);
    this.#entries.set(key, holders.add(handle));
    return handle;
  }

  /** Forgets released handles, seldom enough that a take costs the same however many there are. */
  #sweep(): void {
    for (const [key, holders] of this.#entries) {
      for (const holder of holders) if (holder.isEmpty) holders.delete(holder);
      if (holders.size === 0) this.#entries.delete(key);
      this.#takesUntilSweep += holders.size;
    }
  }
}

function firstLiving<Thing>(holders: Set<Handle<Thing>>): Handle<Thing> | undefined {
  for (const holder of holders) {
    if (!holder.isEmpty) return holder;
    holders.delete(holder);
  }
  return undefined;
}
