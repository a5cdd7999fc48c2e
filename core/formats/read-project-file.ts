import { InputError } from "../variant/input-error.ts";
import { asText } from "../variant/read.ts";
import { conflictMarkerError, refuseLfsPointer } from "./identify-content.ts";
import { isAnimationsJson } from "./json/read-json.ts";
import { openSource } from "./open-source.ts";
import {
  DEFAULT_MAX_UNPACKED_BYTES,
  extensionOf,
  fileKindOf,
  isBinaryPath,
  type ProjectFile,
} from "./project-file.ts";
import { decodeText } from "./text-encoding.ts";

interface FileReading {
  readonly file: ProjectFile;
  readonly warnings: readonly string[];
}

/** Binary resources that are bulk data. Nobody edits them here, so they need no document. */
const BULK_TYPE =
  /(?:Mesh|MeshLibrary|Texture\w*|Image|Shape[23]D|AudioStream\w*|FontFile|GIData|Occluder3D)$/;

/** Reads a file by its extension. Throws an `InputError` that names the cause when it cannot. */
export function readProjectFile(
  path: string,
  bytes: Uint8Array,
  maxUnpackedBytes = DEFAULT_MAX_UNPACKED_BYTES,
): FileReading {
  refuseLfsPointer(path, bytes);
  const kind = fileKindOf(path);
  if (kind === "script") return readScript(path, bytes);
  const isOurJson = extensionOf(path) === "json" && isAnimationsJson(bytes);
  if (kind === "blob" && !isOurJson) return { file: { kind, bytes }, warnings: [] };
  const { sections, warnings } = openSource(path, bytes, maxUnpackedBytes);
  const isBulk =
    isBinaryPath(path) && BULK_TYPE.test(asText(sections[0]!.attributes.get("type")) ?? "");
  return { file: isBulk ? { kind: "blob", bytes } : { kind: "godot", sections }, warnings };
}

function readScript(path: string, bytes: Uint8Array): FileReading {
  const { text } = decodeText(path, bytes);
  if (text.includes("\0")) throw new InputError(`${path} holds binary data, not a script`);
  // A string may hold such a line, so it is no reason to refuse a script.
  const marker = text.search(/^<{7} /m);
  const warnings = marker < 0 ? [] : [conflictMarkerError(path, text, marker).message];
  return { file: { kind: "script", text }, warnings };
}
