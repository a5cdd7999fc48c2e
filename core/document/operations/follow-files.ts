import type * as Y from "yjs";
import { resolveExternalPath } from "../../formats/references.ts";
import { childMap, metaOf, sectionsOf } from "../storage/layout.ts";
import { putNamedValue } from "../storage/named-values.ts";
import { readSections } from "../storage/sections.ts";
import { ensureMap, put } from "../storage/write.ts";

/** Keeps the references of the file at `path` right when files move, from each key to its value. */
export function followFiles(doc: Y.Doc, path: string, moves: ReadonlyMap<string, string>): void {
  const newPath = moves.get(path) ?? path;
  doc.transact(() => {
    put(metaOf(doc), "path", newPath);
    for (const link of readSections(doc).filter(({ tag }) => tag === "ext_resource")) {
      const old = resolveExternalPath(path, link);
      const target = old && (moves.get(old) ?? old);
      if (!target || target === resolveExternalPath(newPath, link)) continue;
      const attributes = ensureMap(childMap(sectionsOf(doc), link.id)!, "attributes");
      putNamedValue(attributes, "path", `res://${target}`);
    }
  });
}
