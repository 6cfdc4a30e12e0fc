import type { OnProgress } from '../volume-format';

/** Enough to hide the delay of each request to the host. */
const batchSize = 8;

/** Maps over many small files, a few at a time. */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Promise<Result>,
  onProgress?: OnProgress,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += batchSize) {
    const batch = items.slice(start, start + batchSize);
    results.push(...(await Promise.all(batch.map((item, index) => work(item, start + index)))));
    onProgress?.(results.length / items.length);
  }
  return results;
}
