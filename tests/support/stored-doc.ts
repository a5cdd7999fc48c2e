import type pg from "pg";
import * as Y from "yjs";
import { loadDocument } from "../../server/sync/document-store.ts";

/** What a server that started now would load. */
export async function readStoredDoc(pool: pg.Pool, documentId: string): Promise<Y.Doc> {
  const { snapshot, updates } = (await loadDocument(pool, documentId))!;
  const doc = new Y.Doc();
  for (const update of [snapshot, ...updates]) Y.applyUpdate(doc, update);
  return doc;
}
