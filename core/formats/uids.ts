// Godot gives each file a uid, which finds it again after it has moved.
import { InputError } from "../variant/input-error.ts";
import { asText } from "../variant/read.ts";
import { readHeader } from "./godot-binary/read-resources.ts";
import {
  DEFAULT_MAX_UNPACKED_BYTES,
  extensionOf,
  fileKindOf,
  isBinaryPath,
  type ReadProjectFile,
} from "./project-file.ts";
import { resolveExternalPath } from "./references.ts";
import type { Section } from "./section.ts";

export interface DeclaredUid {
  readonly uid: string;
  /** The file that has the uid: for an .import or .uid file, the one beside it. */
  readonly path: string;
}

/**
 * Gives the path of the file with a uid. Copying a file outside Godot copies its uid too, so where
 * several have it, the one at `statedPath` should win.
 */
export type FindByUid = (
  uid: string,
  statedPath: string | undefined,
) => Promise<string | undefined>;

const HEAD_BYTES = 4096;
/** Each is a look-up. */
const MAX_UIDS_IN_A_SCRIPT = 200;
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

/** Reads a project in which each reference with a known uid leads to that file, whatever its path says. */
export function followUids(read: ReadProjectFile, find: FindByUid): ReadProjectFile {
  return async (path) => {
    const file = await read(path);
    if (file?.kind === "script" && file.text.includes("uid://")) {
      return { ...file, uidPaths: await findUidsInScript(file.text, find) };
    }
    return file?.kind === "godot"
      ? { ...file, sections: await followUidsIn(file.sections, path, find) }
      : file;
  };
}

/** The same for the sections of the file at `path`. Those that need no change keep their identity. */
export async function followUidsIn(
  sections: readonly Section[],
  path: string,
  find: FindByUid,
): Promise<readonly Section[]> {
  const followed = [...sections];
  for (const [index, section] of sections.entries()) {
    if (section.tag !== "ext_resource") continue;
    const uid = ["uid", "path"]
      .map((name) => asText(section.attributes.get(name)))
      .find((text) => text?.startsWith("uid://"));
    const stated = resolveExternalPath(path, section);
    const found = uid && (await find(uid, stated));
    if (!found || found === stated) continue;
    followed[index] = {
      ...section,
      attributes: new Map(section.attributes).set("path", `res://${found}`),
    };
  }
  return followed.every((section, index) => section === sections[index]) ? sections : followed;
}

async function findUidsInScript(text: string, find: FindByUid): Promise<Map<string, string>> {
  const paths = new Map<string, string>();
  for (const uid of [...new Set(text.match(/uid:\/\/\w+/g))].slice(0, MAX_UIDS_IN_A_SCRIPT)) {
    const path = await find(uid, undefined);
    if (path !== undefined) paths.set(uid, path);
  }
  return paths;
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
