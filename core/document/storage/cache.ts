// What has been read from a part of a document is kept until that part changes. So an edit rebuilds
// one track, and everything else keeps its identity for the caches further on.
import type * as Y from "yjs";
import type { Fields } from "./layout.ts";

interface Nested {
  readonly parent: Nested | null;
}

const readings = new WeakMap<Nested, Map<unknown, unknown>>();
const watched = new WeakSet<Y.Doc>();

/** Makes `read` remember its result for each map, until the map or anything in it changes. */
export function cached<Result>(read: (fields: Fields) => Result): (fields: Fields) => Result {
  return (fields) => {
    if (fields.doc) watch(fields.doc);
    const results = readings.get(fields) ?? new Map<unknown, unknown>();
    readings.set(fields, results);
    if (!results.has(read)) results.set(read, read(fields));
    return results.get(read) as Result;
  };
}

/** Call after a write, so that later reads in the same transaction see it. */
export function forgetReadings(changed: Nested): void {
  for (let part: Nested | null = changed; part; part = part.parent) readings.delete(part);
}

function watch(doc: Y.Doc): void {
  if (watched.has(doc)) return;
  watched.add(doc);
  doc.on("beforeObserverCalls", (transaction) => {
    for (const changed of transaction.changed.keys()) forgetReadings(changed);
  });
}
