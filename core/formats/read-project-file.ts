import { InputError } from "../variant/input-error.ts";
import { asText } from "../variant/read.ts";
import { readGodotBinary } from "./godot-binary/read-godot-binary.ts";
import { readGodotText } from "./godot-text/read-godot-text.ts";
import { refuseLfsPointer } from "./identify-content.ts";
import { isAnimationsJson, readJson } from "./json/read-json.ts";
import {
  DEFAULT_MAX_UNPACKED_BYTES,
  extensionOf,
  fileKindOf,
  isBinaryPath,
  type ProjectFile,
} from "./project-file.ts";
import { decodeText } from "./text-encoding.ts";

/** Binary resources that are bulk data. Nobody edits them here, so they need no document. */
const BULK_TYPE =
  /(?:Mesh|MeshLibrary|Texture\w*|Image|Shape[23]D|AudioStream\w*|FontFile|GIData|Occluder3D)$/;

/** Reads a file by its extension. Throws an `InputError` that names the cause when it cannot. */
export function readProjectFile(
  path: string,
  bytes: Uint8Array,
  maxUnpackedBytes = DEFAULT_MAX_UNPACKED_BYTES,
): { file: ProjectFile; warnings: readonly string[] } {
  refuseLfsPointer(path, bytes);
  const kind = fileKindOf(path);
  if (kind === "script") return { file: { kind, text: readScript(path, bytes) }, warnings: [] };
  if (kind === "blob") {
    const isOurs = extensionOf(path) === "json" && isAnimationsJson(bytes);
    return {
      file: isOurs ? { kind: "godot", sections: readJson(path, bytes) } : { kind, bytes },
      warnings: [],
    };
  }
  const { sections, warnings } = isBinaryPath(path)
    ? readGodotBinary(path, bytes, maxUnpackedBytes)
    : readGodotText(path, bytes);
  const isBulk =
    isBinaryPath(path) && BULK_TYPE.test(asText(sections[0]!.attributes.get("type")) ?? "");
  return { file: isBulk ? { kind: "blob", bytes } : { kind, sections }, warnings };
}

function readScript(path: string, bytes: Uint8Array): string {
  const { text } = decodeText(path, bytes);
  if (text.includes("\0")) throw new InputError(`${path} holds binary data, not a script`);
  return text;
}
