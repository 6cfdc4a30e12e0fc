import type { Volume } from './volume';

/** Reads one time point. It should give up when the signal is aborted. */
export type ReadFrame = (frame: number, signal: AbortSignal) => Promise<Volume>;

/** The bytes of voxels that one series may keep in memory. */
const FRAME_BYTES = 2 ** 29;

/** A whole number from 0 up to `count`. A series that is played goes round and round. */
export const wrappedFrame = (frame: number, count: number): number =>
  ((Math.floor(frame + 1e-9) % count) + count) % count;

/**
 * The time points of a series that are in memory. After each request it reads on in the direction of play,
 * one at a time, and drops those that play would reach last. It never holds fewer than two.
 */
export class FrameCache {
  readonly #frames = new Map<number, Promise<Volume>>();
  readonly #reading = new AbortController();
  readonly #capacity: number;
  #current: number;
  #direction = 1;
  #isReadingAhead = false;

  constructor(
    readonly count: number,
    first: { readonly frame: number; readonly volume: Volume },
    private readonly read: ReadFrame,
    budget = FRAME_BYTES,
  ) {
    this.#capacity = Math.min(count, Math.max(2, Math.floor(budget / first.volume.voxels.byteLength)));
    this.#current = first.frame;
    this.#frames.set(first.frame, Promise.resolve(first.volume));
  }

  /** The time points that are in memory or being read. */
  get held(): number[] {
    return [...this.#frames.keys()].sort((a, b) => a - b);
  }

  /** Gives a time point, and takes it as the place from which to read ahead. */
  show(frame: number): Promise<Volume> {
    const forward = wrappedFrame(frame - this.#current, this.count);
    if (forward !== 0) this.#direction = forward <= this.count / 2 ? 1 : -1;
    this.#current = frame;
    const volume = this.get(frame);
    void volume.then(
      () => this.#readAhead(),
      () => undefined,
    );
    return volume;
  }

  get(frame: number): Promise<Volume> {
    const known = this.#frames.get(frame);
    if (known) return known;
    if (this.#frames.size >= this.#capacity) {
      const [last] = this.held.sort((a, b) => this.#stepsTo(b) - this.#stepsTo(a));
      this.#frames.delete(last);
    }
    const volume = this.read(frame, this.#reading.signal);
    this.#frames.set(frame, volume);
    // A frame that failed is read again when it is asked for.
    volume.catch(() => this.#frames.get(frame) === volume && this.#frames.delete(frame));
    return volume;
  }

  dispose(): void {
    this.#reading.abort();
    this.#frames.clear();
  }

  #stepsTo(frame: number): number {
    return wrappedFrame((frame - this.#current) * this.#direction, this.count);
  }

  async #readAhead(): Promise<void> {
    if (this.#isReadingAhead) return;
    this.#isReadingAhead = true;
    for (let next = this.#nextMissing(); next !== undefined; next = this.#nextMissing()) {
      // A fault is reported if that frame is ever shown.
      if (!(await this.get(next).catch(() => undefined))) break;
    }
    this.#isReadingAhead = false;
  }

  #nextMissing(): number | undefined {
    for (let steps = 1; steps < this.#capacity && !this.#reading.signal.aborted; steps++) {
      const frame = wrappedFrame(this.#current + steps * this.#direction, this.count);
      if (!this.#frames.has(frame)) return frame;
    }
    return undefined;
  }
}
