import { InputError } from '../base/input-error';

/** Gives out tokens: random names by which the page refers to things that only the host can reach. */
export class Tokens<Thing> {
  readonly #things = new Map<string, Thing>();

  add(thing: Thing): string {
    const token = randomId();
    this.#things.set(token, thing);
    return token;
  }

  has(token: string): boolean {
    return this.#things.has(token);
  }

  get(token: string): Thing {
    const thing = this.#things.get(token);
    if (thing === undefined) throw new InputError('That file has not been chosen. Choose it again.');
    return thing;
  }
}

/** `crypto.randomUUID` would be missing from a page served over plain HTTP. */
export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}
