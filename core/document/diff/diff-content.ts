import { diffIndices } from "node-diff3";
import type { Section } from "../../formats/section.ts";
import type { DocumentContent } from "../write-document.ts";
import type { SectionChange } from "./changes.ts";
import { type ChangeLine, count, linesOf } from "./describe-changes.ts";
import { diffSectionsById } from "./diff-sections.ts";

export interface ContentDiff {
  readonly lines: ChangeLine[];
  /** Empty for a script. */
  readonly changes: SectionChange[];
}

/** What differs between two states of one document, or of a document and its draft. */
export function diffContent(before: DocumentContent, after: DocumentContent): ContentDiff {
  if (before.kind === "script" && after.kind === "script") {
    return { lines: describeTextChanges(before.text, after.text), changes: [] };
  }
  const changes = diffSectionsById(sectionsIn(before), sectionsIn(after));
  return { lines: changes.flatMap(linesOf), changes };
}

export function sectionsIn(content: DocumentContent): readonly Section[] {
  return content.kind === "godot" ? content.sections : [];
}

function describeTextChanges(before: string, after: string): ChangeLine[] {
  if (before === after) return [];
  const hunks = diffIndices(before.split("\n"), after.split("\n"));
  return hunks.map(({ buffer1Content: removed, buffer2Content: added, buffer2: [start] }) => {
    const words = [
      ...(removed.length > 0 ? [`${count(removed.length, "line")} removed`] : []),
      ...(added.length > 0 ? [`${count(added.length, "line")} added`] : []),
    ];
    return { text: `line ${start! + 1}: ${words.join(", ")}` };
  });
}
