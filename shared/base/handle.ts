import { Lock } from './lock';

/** What all handles to one thing have in common. */
interface Shared<Thing> {
  readonly id: number;
  readonly label: string;
  readonly thing: Thing;
  readonly dispose: () => void;
  readonly lock: Lock;
  users: number;
}

export interface HeldResource {
  readonly id: number;
  readonly label: string;
  readonly useCount: number;
}

const held = new Set<Shared<unknown>>();
let lastId = 0;

/** Every resource that has not been disposed of. What is left after everything is closed has leaked. */
export function leakReport(): HeldResource[] {
  return [...held].map(({ id, label, users }) => ({ id, label, useCount: users }));
}

/** One holder's claim on something that garbage collection cannot free. The last release disposes of it. */
export class Handle<Thing> {
  #shared: Shared<Thing> | undefined;
  #lost = 'This handle is empty.';

  static own<Thing extends { dispose(): void }>(thing: Thing, label: string): Handle<Thing> {
    const shared = share(thing, label, () => thing.dispose());
    held.add(shared);
    return new Handle<Thing>().#take(shared);
  }

  /** For something that belongs to someone else: it is never disposed of. */
  static borrow<Thing>(thing: Thing, label: string): Handle<Thing> {
    return new Handle<Thing>().#take(share(thing, label, () => undefined));
  }

  get isEmpty(): boolean {
    return !this.#shared;
  }

  get value(): Thing {
    return this.#require().thing;
  }

  /** The same for all handles that share the thing, and in the leak report. */
  get id(): number {
    return this.#require().id;
  }

  get useCount(): number {
    return this.#shared?.users ?? 0;
  }

  share(): Handle<Thing> {
    return new Handle<Thing>().#take(this.#require());
  }

  /** Releasing twice does nothing more. */
  release(): void {
    const shared = this.#shared;
    if (!shared) return;
    this.#shared = undefined;
    this.#lost = `The handle to ${shared.label} (resource ${shared.id}) has been released.`;
    if (--shared.users > 0) return;
    held.delete(shared);
    shared.dispose();
  }

  /** Lets go of the present thing and shares the other's, which may be the same, or none. */
  reassign(other: Handle<Thing>): void {
    const next = other.#shared;
    if (next === this.#shared) return;
    const former = new Handle<Thing>();
    former.#shared = this.#shared;
    this.#shared = undefined;
    if (next) this.#take(next);
    former.release();
  }

  /** Another handle to the same thing, which must be of this class. */
  as<Special extends Thing>(type: abstract new (...values: never[]) => Special): Handle<Special> {
    const shared = this.#require();
    if (!(shared.thing instanceof type)) throw new TypeError(`${shared.label} is not a ${type.name}.`);
    return new Handle<Special>().#take(shared as Shared<Special>);
  }

  equals(other: Handle<unknown>): boolean {
    return this.#shared?.thing === other.#shared?.thing;
  }

  /** Runs a job once no other holder's is running. The thing lasts until the job is done. */
  async lock<Result>(job: (thing: Thing) => Result | Promise<Result>): Promise<Result> {
    const claim = this.share();
    try {
      return await this.#require().lock.run(() => job(claim.value));
    } finally {
      claim.release();
    }
  }

  /** Undefined, and the job is not run, if the lock is taken. */
  tryLock<Result>(job: (thing: Thing) => Result | Promise<Result>): Promise<Result> | undefined {
    return this.#require().lock.isLocked ? undefined : this.lock(job);
  }

  #take(shared: Shared<Thing>): this {
    shared.users++;
    this.#shared = shared;
    return this;
  }

  #require(): Shared<Thing> {
    if (!this.#shared) throw new Error(this.#lost);
    return this.#shared;
  }
}

function share<Thing>(thing: Thing, label: string, dispose: () => void): Shared<Thing> {
  return { id: ++lastId, label, thing, dispose, lock: new Lock(), users: 0 };
}
