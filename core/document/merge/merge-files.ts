import { diffIndices } from "node-diff3";
import { type GodotText, readGodotText } from "../../formats/godot-text/read-godot-text.ts";
import { writeGodotText } from "../../formats/godot-text/write-godot-text.ts";
import { decodeText, encodeText } from "../../formats/text-encoding.ts";
import { sequencesEqual } from "../../variant/equals.ts";
import type { Conflict } from "./conflicts.ts";
import { mergeComments } from "./merge-comments.ts";
import { mergeSections } from "./merge-sections.ts";
import type { Side, Versions } from "./three-way.ts";

export interface NamedBytes {
  /** For messages only: git's temporary files have no extension. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/**
 * Merges two versions of a .tscn or .tres file. An empty base means that both sides added the file.
 * Unless a side is preferred, each conflict stands between git's markers, with everything else
 * merged on both sides of them. Throws an `InputError` if a version cannot be read.
 */
export function mergeFiles(
  files: Versions<NamedBytes>,
  preferred?: Side,
): { bytes: Uint8Array; conflicts: Conflict[] } {
  const read = ({ name, bytes }: NamedBytes): GodotText => readGodotText(name, bytes);
  const [ours, theirs] = [read(files.ours), read(files.theirs)];
  const base = files.base.bytes.length > 0 ? read(files.base) : undefined;
  if (sequencesEqual(files.base.bytes, files.ours.bytes))
    return { bytes: files.theirs.bytes, conflicts: [] };
  if (sequencesEqual(files.base.bytes, files.theirs.bytes))
    return { bytes: files.ours.bytes, conflicts: [] };

  const layout = base ? mergeComments({ base, ours, theirs }) : ours;
  const versions = { base: base?.sections ?? [], ours: ours.sections, theirs: theirs.sections };
  const mergeFor = (side: Side): { bytes: Uint8Array; conflicts: Conflict[] } => {
    const { sections, conflicts } = mergeSections(versions, () => side);
    return { bytes: writeGodotText(sections, layout), conflicts };
  };
  const merged = mergeFor(preferred ?? "ours");
  if (preferred || merged.conflicts.length === 0) return merged;
  const marked = markDifferences(textOf(merged.bytes), textOf(mergeFor("theirs").bytes));
  return { bytes: encodeText(marked, ours.encoding), conflicts: merged.conflicts };
}

function markDifferences(ours: string, theirs: string): string {
  const lines = ours.split("\n");
  const marked: string[][] = [];
  let done = 0;
  for (const { buffer1, buffer1Content, buffer2Content } of diffIndices(
    lines,
    theirs.split("\n"),
  )) {
    const [start, length] = buffer1 as [number, number];
    marked.push(
      lines.slice(done, start),
      ["<<<<<<< ours"],
      buffer1Content,
      ["======="],
      buffer2Content,
      [">>>>>>> theirs"],
    );
    done = start + length;
  }
  return [...marked, lines.slice(done)].flat().join("\n");
}

function textOf(bytes: Uint8Array): string {
  return decodeText("merged", bytes).text;
}
