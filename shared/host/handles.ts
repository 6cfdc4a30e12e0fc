import { InputError } from '../base/input-error';

/** Gives out unguessable names for things that the page may use but never sees. */
export class Handles<Thing> {
  readonly #things = new Map<string, Thing>();

  add(thing: Thing): string {
    const handle = randomId();
    this.#things.set(handle, thing);
    return handle;
  }

  get(handle: string): Thing {
    const thing = this.#things.get(handle);
    if (thing === undefined) throw new InputError('That file has not been chosen. Choose it again.');
    return thing;
  }
}

/** `crypto.randomUUID` would be missing from a page served over plain HTTP. */
export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}
