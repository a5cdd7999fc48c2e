import type { Conflict } from "../../../core/document/merge/conflicts.ts";
import { mergeFiles } from "../../../core/document/merge/merge-files.ts";
import { mergeText } from "../../../core/document/merge/merge-text.ts";
import { mapVersions, type Versions } from "../../../core/document/merge/three-way.ts";
import { fileKindOf, isBinaryPath } from "../../../core/formats/project-file.ts";
import { decodeText, encodeText } from "../../../core/formats/text-encoding.ts";

export function isMergeable(path: string): boolean {
  return fileKindOf(path) !== "blob" && !isBinaryPath(path);
}

/** Merges a scene or resource by key, or a script by line. Where they clash, ours stands. */
export function mergeVersions(
  path: string,
  versions: Versions<Uint8Array>,
): { bytes: Uint8Array; clashes: string[] } {
  if (fileKindOf(path) === "godot") {
    const { bytes, conflicts } = mergeFiles(
      mapVersions(versions, (bytes) => ({ name: path, bytes })),
      "ours",
    );
    return { bytes, clashes: conflicts.map(describeClash) };
  }
  const texts = mapVersions(versions, (bytes) => decodeText(path, bytes));
  const { text, conflicts } = mergeText(
    mapVersions(texts, (one) => one.text),
    () => "ours",
  );
  return { bytes: encodeText(text, texts.ours.encoding), clashes: conflicts.map(describeClash) };
}

function describeClash({ place, ours, theirs }: Conflict): string {
  return `${place}: here ${ours}, in the project ${theirs}`;
}
