import { ProgressBar } from "../progress-bar.ts";

const AT_ONCE = 4;

/** Works through a list a few at a time, behind a progress bar. After a failure no more are begun. */
export async function forEachFile<Item, Result>(
  label: string,
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  if (items.length === 0) return [];
  const bar = new ProgressBar(label);
  const results: Result[] = [];
  let done = 0;
  // The lanes share one generator, which closes for all when one of them throws.
  const pending = (function* () {
    yield* items.entries();
  })();
  const lane = async (): Promise<void> => {
    for (const [index, item] of pending) {
      results[index] = await work(item);
      bar.show(++done / items.length);
    }
  };
  const lanes = await Promise.allSettled(Array.from({ length: AT_ONCE }, lane));
  bar.erase();
  for (const ended of lanes) if (ended.status === "rejected") throw ended.reason;
  return results;
}
