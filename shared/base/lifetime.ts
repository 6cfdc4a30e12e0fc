/** Collects what must be undone when its owner goes. */
export class Lifetime {
  #endings: Set<() => void> | undefined;
  #isOver = false;

  get isOver(): boolean {
    return this.#isOver;
  }

  /** Runs `ending` at the end, or at once if that has passed. */
  add(ending: () => void): void {
    if (this.#isOver) ending();
    else (this.#endings ??= new Set()).add(ending);
  }

  /** @internal */
  forget(ending: () => void): void {
    this.#endings?.delete(ending);
  }

  /** Newest first, as later things may rest on earlier ones. */
  dispose(): void {
    const endings = [...(this.#endings ?? [])].reverse();
    this.#isOver = true;
    this.#endings = undefined;
    for (const ending of endings) ending();
  }
}
