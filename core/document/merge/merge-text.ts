import { diff3Merge } from "node-diff3";
import { mapVersions, type Versions } from "./three-way.ts";

/** Merges scripts line by line. Where both sides changed one line, theirs stands. */
export function mergeText(versions: Versions<string>): { text: string; conflicts: string[] } {
  if (versions.base === versions.theirs) return { text: versions.ours, conflicts: [] };
  if (versions.base === versions.ours) return { text: versions.theirs, conflicts: [] };
  const { base, ours, theirs } = mapVersions(versions, (text) => text.split("\n"));
  const regions = diff3Merge(ours, base, theirs);
  return {
    text: regions.flatMap(({ ok, conflict }) => ok ?? conflict?.b ?? []).join("\n"),
    conflicts: regions.flatMap(({ conflict }) => (conflict ? `line ${conflict.bIndex + 1}` : [])),
  };
}
