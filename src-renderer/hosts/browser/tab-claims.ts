/** A page served over plain HTTP, from anywhere but this machine, has no locks. */
const locks = navigator.locks as LockManager | undefined;

/** Marks names as in use until the returned function is called or this tab dies, however it dies. */
export function claim(...names: string[]): () => void {
  const claimed = new AbortController();
  const released = new Promise((resolve) => claimed.signal.addEventListener('abort', resolve));
  for (const name of names) void locks?.request(name, { mode: 'shared' }, () => released);
  return () => claimed.abort();
}

/** The names that any open tab has claimed. */
export async function claimedNames(): Promise<Set<string | undefined>> {
  const { held = [], pending = [] } = (await locks?.query()) ?? {};
  return new Set([...held, ...pending].map(({ name }) => name));
}
