import type * as Y from "yjs";
import { readDocument } from "../../core/document/read-document.ts";
import { pathOf } from "../../core/document/storage/layout.ts";
import { isModelPath } from "../../core/formats/project-file.ts";
import { checkVersion, type DocumentRequest, withDocuments } from "../documents/open-documents.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";

/**
 * Runs `work` on the scene or resource file that the URL names, as one change by the caller.
 * `If-Match` may name the file, or what `present` gives.
 */
export function withScene<Result>(
  services: Services,
  request: DocumentRequest<{ readonly documentId: string }>,
  work: (doc: Y.Doc) => Result,
  present?: (doc: Y.Doc) => unknown,
): Promise<Result> {
  return withDocuments(services, request, [request.params.documentId], (opened) => {
    const { doc } = opened;
    if (readDocument(doc).kind !== "godot") {
      throw new Problem(422, "this document is a script, not a scene or a resource");
    }
    if (isModelPath(pathOf(doc))) {
      throw new Problem(
        422,
        "a model's document holds only its clips: change its nodes in a scene that instances it",
      );
    }
    checkVersion(request, opened, ...(present ? [() => present(doc)] : []));
    return work(doc);
  });
}
