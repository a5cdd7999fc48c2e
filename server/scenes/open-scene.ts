import type * as Y from "yjs";
import { readDocument } from "../../core/document/read-document.ts";
import { checkVersion, type DocumentRequest, withDocuments } from "../documents/open-documents.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";

/** Runs `work` on the scene or resource file that the URL names, as one change by the caller. */
export function withScene<Result>(
  services: Services,
  request: DocumentRequest<{ readonly documentId: string }>,
  work: (doc: Y.Doc) => Result,
): Promise<Result> {
  return withDocuments(services, request, [request.params.documentId], (opened) => {
    if (readDocument(opened.doc).kind !== "godot") {
      throw new Problem(422, "this document is a script, not a scene or a resource");
    }
    checkVersion(request, opened);
    return work(opened.doc);
  });
}
