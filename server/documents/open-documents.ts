import type { IncomingHttpHeaders } from "node:http";
import type * as Y from "yjs";
import { exportDocument } from "../../core/document/export-document.ts";
import { pathOf } from "../../core/document/storage/layout.ts";
import type { Caller } from "../access/caller.ts";
import type { ProjectAccess } from "../access/guard-routes.ts";
import { needs } from "../access/permission.ts";
import { hashBytes } from "../files/blobs.ts";
import { checkIfMatch, versionOf } from "../http/preconditions.ts";
import type { Services } from "../services.ts";
import { projectOfDocument } from "../sync/sync-routes.ts";
import { currentBatch } from "./batch.ts";

export interface DocumentRequest<Params = unknown> {
  readonly params: Params;
  readonly caller: Caller;
  readonly access: ProjectAccess;
  readonly headers: IncomingHttpHeaders;
}

export interface OpenDocument {
  readonly doc: Y.Doc;
  readonly sourceBytes: Uint8Array;
}

/** For a route that reaches documents through this module alone. */
export const IN_DOCUMENTS = { isVersioned: true, isBatchable: true } as const;
export const READS_DOCUMENT = { ...IN_DOCUMENTS, permission: needs("viewer", projectOfDocument) };
export const EDITS_DOCUMENT = { ...IN_DOCUMENTS, permission: needs("editor", projectOfDocument) };

/**
 * Runs `work` as one change by the caller, and resolves once that has committed. Inside a batch it
 * works on the batch's copies instead.
 */
export function withDocuments<Result>(
  { rooms }: Services,
  { caller }: DocumentRequest,
  documentIds: readonly string[],
  work: (...documents: OpenDocument[]) => Result,
): Promise<Result> {
  const batch = currentBatch.getStore();
  if (batch) return batch.copiesOf(documentIds).then((copies) => work(...copies));

  const author = { userId: caller.user.id };
  const open = (index: number, change: typeof work): Promise<Result> =>
    rooms.use(documentIds[index]!, (room) => {
      const changeHere: typeof work = (...later) =>
        room.changeAs(author, () => room.doc.transact(() => change(room, ...later)));
      return index + 1 < documentIds.length ? open(index + 1, changeHere) : changeHere();
    });
  return open(0, work);
}

/** `If-Match` may name any of `answers`, which are a thing and those that hold it, or its file. */
export function checkVersion(
  { headers }: DocumentRequest,
  { doc, sourceBytes }: OpenDocument,
  ...answers: (() => unknown)[]
): void {
  checkIfMatch(headers, ...answers.map((answer) => () => versionOf(answer())), () =>
    hashBytes(exportDocument(doc, pathOf(doc), sourceBytes)),
  );
}
