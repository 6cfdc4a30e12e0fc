import type { OnProgress } from './volume-format';

/** Enough to hide the delay of each request to the host, and to keep every decoding worker busy. */
const usualWidth = 16;

/** Maps over many items, a few at a time. After a failure, no further item is started. */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Promise<Result>,
  onProgress?: OnProgress,
  width = usualWidth,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  let started = 0;
  let finished = 0;
  const workThrough = async (): Promise<void> => {
    try {
      while (started < items.length) {
        const index = started++;
        results[index] = await work(items[index], index);
        finished++;
        onProgress?.(finished / items.length);
      }
    } finally {
      started = items.length;
    }
  };
  await Promise.all(Array.from({ length: Math.min(width, items.length) }, workThrough));
  return results;
}
