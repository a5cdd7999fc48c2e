import { InputError } from "../variant/input-error.ts";
import { asText } from "../variant/read.ts";
import { readHeader } from "./godot-binary/read-resources.ts";
import {
  DEFAULT_MAX_UNPACKED_BYTES,
  extensionOf,
  fileKindOf,
  isBinaryPath,
} from "./project-file.ts";

export interface DeclaredUid {
  readonly uid: string;
  /** The file that has the uid: for an .import or .uid file, the one beside it. */
  readonly path: string;
}

const HEAD_BYTES = 4096;
const SIDECAR_PATTERNS = new Map([
  ["import", /^uid\s*=\s*"(uid:\/\/\w+)"/m],
  ["uid", /^\s*(uid:\/\/\w+)/],
]);
const HEADER_PATTERN = /^\s*\[gd_(?:scene|resource)\b[^\]]*?\suid\s*=\s*"(uid:\/\/\w+)"/m;

/** Whether `declaredUid` can find anything in a file of this name. */
export function mayDeclareUid(path: string): boolean {
  return SIDECAR_PATTERNS.has(extensionOf(path)) || fileKindOf(path) === "godot";
}

/** The uid that a file states. One that cannot be read states none. */
export function declaredUid(path: string, bytes: Uint8Array): DeclaredUid | undefined {
  if (!mayDeclareUid(path)) return undefined;
  const sidecar = SIDECAR_PATTERNS.get(extensionOf(path));
  // Without zeros and high bytes, the ASCII of a file reads alike in every encoding.
  const head = String.fromCharCode(
    ...bytes.subarray(0, HEAD_BYTES).filter((byte) => byte > 0 && byte < 0x80),
  );
  const uid = isBinaryPath(path)
    ? binaryUid(path, bytes)
    : (sidecar ?? HEADER_PATTERN).exec(head)?.[1];
  return uid === undefined
    ? undefined
    : { uid, path: sidecar ? path.slice(0, path.lastIndexOf(".")) : path };
}

function binaryUid(path: string, bytes: Uint8Array): string | undefined {
  try {
    return asText(
      readHeader(path, bytes, DEFAULT_MAX_UNPACKED_BYTES).section.attributes.get("uid"),
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
