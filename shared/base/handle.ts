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

/**
 * Lists every resource that has not been disposed of. What is left after everything is closed has leaked.
 *
 * @example
 * widgets.dispose();
 * console.table(leakReport());
 */
export function leakReport(): HeldResource[] {
  return [...held].map(({ id, label, users }) => ({ id, label, useCount: users }));
}

/**
 * A counted reference to something that garbage collection cannot free, such as GPU memory. Releasing the last
 * reference disposes of it.
 *
 * @example
 * const mine = Handle.own(new BoxGeometry(), 'box');
 * const yours = mine.share();
 * mine.release();
 * yours.release(); // disposes of the geometry
 */
export class Handle<Thing> {
  #shared: Shared<Thing> | undefined;
  #lost = 'This handle is empty.';

  /** The first reference to something. `label` names it in errors and in the leak report. */
  static own<Thing extends { dispose(): void }>(thing: Thing, label: string): Handle<Thing> {
    const shared = share(thing, label, () => thing.dispose());
    held.add(shared);
    return new Handle<Thing>().#take(shared);
  }

  /** A reference to something that belongs to someone else, and so is never disposed of. */
  static borrow<Thing>(thing: Thing, label: string): Handle<Thing> {
    return new Handle<Thing>().#take(share(thing, label, () => undefined));
  }

  /** True if it refers to nothing, as after `release`. */
  get isEmpty(): boolean {
    return !this.#shared;
  }

  /** The thing itself. Throws if the handle is empty. */
  get value(): Thing {
    return this.#require().thing;
  }

  /** A number that all handles to the same thing have in common. The leak report shows it too. */
  get id(): number {
    return this.#require().id;
  }

  /** How many handles refer to the thing. */
  get useCount(): number {
    return this.#shared?.users ?? 0;
  }

  /** Another reference to the same thing, which must be released too. */
  share(): Handle<Thing> {
    return new Handle<Thing>().#take(this.#require());
  }

  /** Gives up this reference. Releasing it again does nothing. */
  release(): void {
    const shared = this.#shared;
    if (!shared) return;
    this.#shared = undefined;
    this.#lost = `The handle to ${shared.label} (resource ${shared.id}) has been released.`;
    if (--shared.users > 0) return;
    held.delete(shared);
    shared.dispose();
  }

  /** Gives up this reference, and refers instead to what `other` refers to. */
  reassign(other: Handle<Thing>): void {
    const next = other.#shared;
    if (next === this.#shared) return;
    const former = new Handle<Thing>();
    former.#shared = this.#shared;
    this.#shared = undefined;
    if (next) this.#take(next);
    former.release();
  }

  /** Another reference to the same thing, with a narrower type. Throws if the thing is not of this class. */
  as<Special extends Thing>(type: abstract new (...values: never[]) => Special): Handle<Special> {
    const shared = this.#require();
    if (!(shared.thing instanceof type)) throw new TypeError(`${shared.label} is not a ${type.name}.`);
    return new Handle<Special>().#take(shared as Shared<Special>);
  }

  /** True if both refer to the same thing, or both are empty. */
  equals(other: Handle<unknown>): boolean {
    return this.#shared?.thing === other.#shared?.thing;
  }

  /** Runs a job once no other holder's job is running. The thing is not disposed of until the job is done. */
  async lock<Result>(job: (thing: Thing) => Result | Promise<Result>): Promise<Result> {
    const claim = this.share();
    try {
      return await this.#require().lock.run(() => job(claim.value));
    } finally {
      claim.release();
    }
  }

  /** As `lock`, but gives undefined and does not run the job if another is running. */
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
