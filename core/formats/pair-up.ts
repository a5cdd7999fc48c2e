/**
 * Finds each new item's counterpart among the old ones. Every way to identify an item gets a turn,
 * surest first, on those that are still single. Items with equal identities pair up in order.
 */
export function pairUp<Old, New>(
  olds: readonly Old[],
  news: readonly New[],
  identifiers: readonly ((item: Old | New) => string | undefined)[],
): Map<New, Old> {
  const pairs = new Map<New, Old>();
  const singles = new Set(olds);
  for (const identify of identifiers) {
    // Reversed, so that taking from the end takes in order.
    const waiting = Map.groupBy([...singles].reverse(), identify);
    waiting.delete(undefined);
    for (const item of news) {
      const old = pairs.has(item) ? undefined : waiting.get(identify(item))?.pop();
      if (old === undefined) continue;
      pairs.set(item, old);
      singles.delete(old);
    }
  }
  return pairs;
}
