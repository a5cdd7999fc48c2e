import * as Y from "yjs";

/** A document as one job has read it, which the next can bring up to date in place. */
export interface HeldDocument {
  readonly doc: Y.Doc;
  /** The snapshot and log that `doc` is made of. */
  readonly updates: readonly Uint8Array[];
}

/** Where `updates` only add to those of `held`, its document takes just the new ones. */
export function holdDocument(updates: readonly Uint8Array[], held?: HeldDocument): HeldDocument {
  const isSequel = held?.updates.every(
    (update, index) => index < updates.length && Buffer.compare(update, updates[index]!) === 0,
  );
  const base = held && isSequel ? held : { doc: new Y.Doc(), updates: [] };
  base.doc.transact(() => {
    for (const update of updates.slice(base.updates.length)) Y.applyUpdate(base.doc, update);
  });
  return { doc: base.doc, updates };
}
