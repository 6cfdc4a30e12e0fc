export type Queue = <Result>(job: () => Promise<Result>) => Promise<Result>;

/** Runs jobs one at a time, in the order given. A failure reaches only the caller of that job. */
export function createQueue(): Queue {
  let last: Promise<unknown> = Promise.resolve();
  return (job) => {
    const result = last.then(job);
    last = result.catch(() => undefined);
    return result;
  };
}
