/**
 * Collects what must be cleaned up when its owner goes.
 *
 * @example
 * const panel = new Lifetime();
 * stage.on('knob.pointChanged', showPoint, { lifetime: panel });
 * panel.dispose(); // disconnects showPoint
 */
export class Lifetime {
  #cleanUps: Set<() => void> | undefined;
  #isOver = false;

  /** True once it has been disposed of. */
  get isOver(): boolean {
    return this.#isOver;
  }

  /** Runs `cleanUp` when the lifetime ends, or at once if it has ended. */
  add(cleanUp: () => void): void {
    if (this.#isOver) cleanUp();
    else (this.#cleanUps ??= new Set()).add(cleanUp);
  }

  /** @internal */
  forget(cleanUp: () => void): void {
    this.#cleanUps?.delete(cleanUp);
  }

  /** Ends the lifetime. Clean-ups run newest first, as later things may depend on earlier ones. */
  dispose(): void {
    const cleanUps = [...(this.#cleanUps ?? [])].reverse();
    this.#isOver = true;
    this.#cleanUps = undefined;
    for (const cleanUp of cleanUps) cleanUp();
  }
}
