import { setImmediate } from 'node:timers/promises';

const STRETCH_MILLISECONDS = 3;

/**
 * `items.map(work)`, pausing now and then, so that workers can start meanwhile.
 * On thousands of small files, synchronous work in stretches is several times as fast as awaiting each read.
 */
export async function mapWithPauses<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let pauseAt = performance.now() + STRETCH_MILLISECONDS;
  for (const item of items) {
    results.push(work(item));
    if (performance.now() < pauseAt) continue;
    await setImmediate();
    pauseAt = performance.now() + STRETCH_MILLISECONDS;
  }
  return results;
}
