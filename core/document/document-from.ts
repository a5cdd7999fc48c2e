import * as Y from "yjs";

/** A document of its own, from what `Y.encodeStateAsUpdate` gave. */
export function documentFrom(state: Uint8Array): Y.Doc {
  const doc = new Y.Doc();
  Y.applyUpdate(doc, state);
  return doc;
}
