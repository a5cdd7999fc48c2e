import { sectionsIn } from "../diff/diff-content.ts";
import type { DocumentContent } from "../write-document.ts";
import type { ChooseSide, Conflict } from "./conflicts.ts";
import { mergeSectionsById } from "./merge-sections.ts";
import { mergeText } from "./merge-text.ts";
import { mapVersions, type Versions } from "./three-way.ts";

/** Merges two documents that began as copies of `base`, and so share its ids. */
export function mergeBranches(
  versions: Versions<DocumentContent>,
  choose?: ChooseSide,
): { content: DocumentContent; conflicts: Conflict[] } {
  if (versions.base.kind === "script") {
    const texts = mapVersions(versions, (side) => (side.kind === "script" ? side.text : ""));
    const { text, conflicts } = mergeText(texts, choose);
    return { content: { kind: "script", text }, conflicts };
  }
  const { sections, conflicts } = mergeSectionsById(mapVersions(versions, sectionsIn), choose);
  return { content: { kind: "godot", sections }, conflicts };
}
