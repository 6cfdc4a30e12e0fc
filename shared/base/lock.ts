/** Lets one asynchronous job at a time at something. Jobs run in the order of asking. */
export class Lock {
  #last: Promise<unknown> = Promise.resolve();
  #jobs = 0;

  get isLocked(): boolean {
    return this.#jobs > 0;
  }

  run<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    this.#jobs++;
    const result = this.#last.then(job).finally(() => this.#jobs--);
    this.#last = result.catch(() => undefined);
    return result;
  }
}
