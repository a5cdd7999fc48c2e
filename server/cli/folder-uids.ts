import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { declaredUid, mayDeclareUid } from "../../core/formats/declared-uid.ts";
import { isProjectPath } from "../../core/formats/project-file.ts";
import type { FindByUid } from "../../core/formats/uids.ts";

/** A file that lies loose in a home folder must not have all of that searched. */
const MAX_FOLDERS = 5000;

/** Finds the files of the project in `root` by uid. It searches only once a stated path proves stale. */
export function findUidsIn(root: string): FindByUid {
  let index: Promise<Map<string, string>> | undefined;
  return async (uid, stated) => {
    for (const file of stated === undefined ? [] : [`${stated}.import`, `${stated}.uid`, stated]) {
      if ((await readUid(root, file))?.uid === uid) return stated;
    }
    index ??= indexUids(root);
    return (await index).get(uid);
  };
}

async function indexUids(root: string): Promise<Map<string, string>> {
  const index = new Map<string, string>();
  const folders = [""];
  for (const folder of folders) {
    const entries = await readdir(path.join(root, folder), { withFileTypes: true }).catch(() => []);
    // Godot does not look into a folder that has this file, nor into hidden ones.
    if (entries.some(({ name }) => name === ".gdignore")) continue;
    for (const entry of entries.filter(
      ({ name }) => !name.startsWith(".") && isProjectPath(name),
    )) {
      if (entry.isDirectory() && folders.length < MAX_FOLDERS)
        folders.push(`${folder}${entry.name}/`);
      const declared = entry.isFile() ? await readUid(root, folder + entry.name) : undefined;
      if (declared && !index.has(declared.uid)) index.set(declared.uid, declared.path);
    }
  }
  return index;
}

async function readUid(root: string, file: string): Promise<ReturnType<typeof declaredUid>> {
  const bytes = mayDeclareUid(file)
    ? await readFile(path.join(root, file)).catch(() => undefined)
    : undefined;
  return bytes && declaredUid(file, bytes);
}
