/** All of `established` in its order, with each item that only `other` has after its predecessor there. */
export function interleave<T>(established: Iterable<T>, other: Iterable<T>): T[] {
  const runs = new Map([...established].map((item) => [item, [item]]));
  const leaders: T[] = [];
  let run = leaders;
  for (const item of other) {
    const ownRun = runs.get(item);
    if (ownRun) run = ownRun;
    else run.push(item);
  }
  return [leaders, ...runs.values()].flat();
}

/** Orders the `wanted` items, keeping the `established` order for those that have one. */
export function mergeOrder<T>(established: Iterable<T>, wanted: Iterable<T>): T[] {
  const kept = new Set(wanted);
  return interleave(established, kept).filter((item) => kept.has(item));
}
