// Godot gives each file a uid, which finds it again after it has moved.
import { asText } from "../variant/read.ts";
import type { ReadProjectFile } from "./project-file.ts";
import { resolveExternalPath } from "./references.ts";
import type { Section } from "./section.ts";

/**
 * Gives the path of the file with a uid. Copying a file outside Godot copies its uid too, so where
 * several have it, the one at `statedPath` should win.
 */
export type FindByUid = (
  uid: string,
  statedPath: string | undefined,
) => Promise<string | undefined>;

/** Each is a look-up. */
const MAX_UIDS_IN_A_SCRIPT = 200;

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
