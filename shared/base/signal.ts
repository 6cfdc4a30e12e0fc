import { InputError } from './input-error';
import type { Lifetime } from './lifetime';

export interface ConnectOptions {
  /** Higher goes first; equals go in the order of connection. 0 by default. */
  readonly priority?: number;
  /** The connection ends with it. */
  readonly lifetime?: Lifetime;
  /** @internal Where the emitter defers its calls: `never` is called at once, and `always` never is. */
  readonly deferral?: 'never' | 'always';
}

/** Something to listen to. Only the holder of its `Emitter` can emit it. */
export interface Signal<Values extends unknown[] = []> {
  /** True while anything is connected. The owner can use it to skip working out a costly value. */
  readonly hasListeners: boolean;
  /** Adds a listener, and returns the function that disconnects it. */
  connect(slot: (...values: Values) => void, options?: ConnectOptions): () => void;
}

export interface EmitterOptions {
  /** Names it in error messages. */
  readonly name?: string;
  /** The lifetime of the sender. All connections end with it. */
  readonly lifetime?: Lifetime;
  /** Gets the error of a listener that throws, or of a loop. By default these go to the console. */
  readonly report?: (error: unknown) => void;
  /** If a listener makes it emit again, the remaining listeners hear only the newer value. */
  readonly latestOnly?: boolean;
  /** Called whenever it gets a listener and had none. */
  readonly onFirstListener?: () => void;
  /** @internal Takes each call to a listener, to make it later. `isAhead` if it outranks one that is never deferred. */
  readonly defer?: (call: () => void, isAhead: boolean) => void;
}

interface Listener<Values extends unknown[]> {
  slot: ((...values: Values) => void) | undefined;
  readonly priority: number;
  readonly deferral: ConnectOptions['deferral'];
  readonly disconnect: () => void;
  /** Counts up over all listeners, so that an emit can leave out those that have come since it began. */
  readonly number: number;
  /** A listener that is disconnected keeps this, as an emit may be standing at it. */
  next: Listener<Values> | undefined;
}

/** How often a signal may cause itself before that counts as a loop that will not settle. */
const mostRounds = 32;
/** How many signals may be under way within each other. It keeps well clear of the end of the stack. */
const longestChain = 400;

const underWay: { readonly name: string }[] = [];
let isStopping = false;
let connections = 0;
let listenerCount = 0;

/**
 * The number of connections to all signals together, for finding leaks.
 *
 * @example
 * const before = connectionCount();
 * createStage(json).dispose();
 * console.assert(connectionCount() === before);
 */
export function connectionCount(): number {
  return connections;
}

/**
 * A signal together with the right to emit it.
 *
 * @example
 * const resized = new Emitter<[width: number]>();
 * resized.connect((width) => console.log(width));
 * resized.emit(640);
 */
export class Emitter<Values extends unknown[] = []> implements Signal<Values> {
  /** Names it in error messages. */
  readonly name: string;
  /** The listeners are linked in the order in which they are called. */
  #first: Listener<Values> | undefined;
  #rounds = 0;
  #emits = 0;
  readonly #options: EmitterOptions;

  constructor(options: EmitterOptions = {}) {
    this.name = options.name ?? 'a signal';
    this.#options = options;
    options.lifetime?.add(() => this.#listeners().forEach(({ disconnect }) => disconnect()));
  }

  get hasListeners(): boolean {
    return this.#first !== undefined;
  }

  connect(slot: (...values: Values) => void, options: ConnectOptions = {}): () => void {
    const { priority = 0, deferral, lifetime } = options;
    if (typeof slot !== 'function') throw new InputError(`The listener to ${this.name} must be a function.`);
    const disconnect = (): void => {
      if (!listener.slot) return;
      listener.slot = undefined;
      this.#link(this.#listeners().filter((other) => other !== listener));
      lifetime?.forget(disconnect);
      connections--;
    };
    const listener: Listener<Values> = {
      slot,
      priority,
      deferral,
      disconnect,
      number: ++listenerCount,
      next: undefined,
    };
    if (!this.hasListeners) this.#options.onFirstListener?.();
    this.#link([...this.#listeners(), listener].sort((a, b) => b.priority - a.priority));
    connections++;
    lifetime?.add(disconnect);
    if (this.#options.lifetime?.isOver) disconnect();
    return disconnect;
  }

  /** Calls the listeners with these values. One that throws is reported, and the others still run. */
  emit(...values: Values): void {
    if (!this.hasListeners) return;
    const isStopped = isStopping;
    const emit = isStopped ? this.#emits : ++this.#emits;
    const newest = listenerCount;
    for (let listener = this.#first; listener; listener = listener.next) {
      if (listener.number > newest) continue;
      if (listener.deferral === 'never') listener.slot?.(...values);
      else if (isStopped) continue;
      else if (this.#options.defer) this.#defer(listener, values, emit);
      else this.#call(listener, values, emit);
    }
  }

  #listeners(): Listener<Values>[] {
    const listeners = [];
    for (let listener = this.#first; listener; listener = listener.next) listeners.push(listener);
    return listeners;
  }

  #link(listeners: readonly Listener<Values>[]): void {
    this.#first = listeners[0];
    listeners.forEach((listener, i) => (listener.next = listeners[i + 1]));
  }

  #defer(listener: Listener<Values>, values: Values, emit: number): void {
    let outranked = listener.next;
    while (outranked && (outranked.deferral !== 'never' || outranked.priority === listener.priority))
      outranked = outranked.next;
    const isAhead = !listener.deferral && outranked !== undefined;
    this.#options.defer?.(() => this.#call(listener, values, emit), isAhead);
  }

  #call({ slot }: Listener<Values>, values: Values, emit: number): void {
    if (!slot || (this.#options.latestOnly && emit !== this.#emits)) return;
    if (this.#rounds >= mostRounds || underWay.length >= longestChain) {
      if (!isStopping) this.#stop();
      return;
    }
    this.#rounds++;
    underWay.push(this);
    try {
      slot(...values);
    } catch (error) {
      this.#report(error);
    } finally {
      this.#rounds--;
      underWay.pop();
      if (underWay.length === 0) isStopping = false;
    }
  }

  #stop(): void {
    const loop = [...underWay.slice(underWay.lastIndexOf(this)), this].map(({ name }) => name);
    const message =
      this.#rounds >= mostRounds
        ? `A loop of signals does not settle and was stopped: ${loop.join(' → ')}.`
        : `A chain of more than ${longestChain} signals was stopped at ${this.name}.`;
    // The report may travel by a signal too, which must not count as part of the chain.
    const chain = underWay.splice(0);
    this.#report(new Error(message));
    underWay.push(...chain);
    isStopping = true;
  }

  #report(error: unknown): void {
    (this.#options.report ?? console.error)(error);
  }
}
