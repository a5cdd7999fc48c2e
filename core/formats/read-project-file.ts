import { InputError } from "../variant/input-error.ts";
import { readGodotText } from "./godot-text/read-godot-text.ts";
import { fileKindOf, type ProjectFile } from "./project-file.ts";
import { decodeText } from "./text-encoding.ts";

/** Reads a file by its extension. Throws an `InputError` that names the cause when it cannot. */
export function readProjectFile(
  path: string,
  bytes: Uint8Array,
): { file: ProjectFile; warnings: readonly string[] } {
  const kind = fileKindOf(path);
  if (kind === "blob") return { file: { kind, bytes }, warnings: [] };
  if (kind === "godot") {
    const { sections, warnings } = readGodotText(path, bytes);
    return { file: { kind, sections }, warnings };
  }
  const { text } = decodeText(path, bytes);
  if (text.includes("\0")) throw new InputError(`${path} holds binary data, not a script`);
  return { file: { kind, text }, warnings: [] };
}
