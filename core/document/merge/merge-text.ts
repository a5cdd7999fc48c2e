import { diff3Merge } from "node-diff3";
import { describeValue } from "../diff/describe-value.ts";
import { type ChooseSide, type Conflict, collectConflicts } from "./conflicts.ts";
import { mapVersions, type Versions } from "./three-way.ts";

/** Merges two versions of a text line by line. */
export function mergeText(
  versions: Versions<string>,
  choose?: ChooseSide,
): { text: string; conflicts: Conflict[] } {
  const { settle, conflicts } = collectConflicts(choose);
  if (versions.base === versions.theirs) return { text: versions.ours, conflicts };
  if (versions.base === versions.ours) return { text: versions.theirs, conflicts };
  const { base, ours, theirs } = mapVersions(versions, (text) => text.split("\n"));
  const lines = diff3Merge(ours, base, theirs).flatMap(({ ok, conflict }) => {
    if (!conflict) return ok ?? [];
    const side = settle({
      place: [`line ${conflict.aIndex + 1}`],
      ours: describeValue(conflict.a.join("\n")),
      theirs: describeValue(conflict.b.join("\n")),
      usual: "theirs",
    });
    return side === "ours" ? conflict.a : conflict.b;
  });
  return { text: lines.join("\n"), conflicts };
}
