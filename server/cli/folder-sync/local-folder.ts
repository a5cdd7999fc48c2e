import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import path from "node:path";
import ignore from "ignore";
import { isProjectPath } from "../../../core/formats/project-file.ts";
import { decodeText } from "../../../core/formats/text-encoding.ts";
import { replaceFile } from "../replace-file.ts";

interface FolderListing {
  readonly paths: readonly string[];
  /** Whether a path is one that push and pull leave alone, on both sides. */
  isLeftOut(file: string): boolean;
}

const IGNORE_FILE = ".inbetweenignore";
/** Godot ignores hidden files too, and they are where secrets and git's hooks live. */
const ALWAYS_IGNORED = [".*", "!.gdignore", "*.tmp"];

/** The project's files in a folder, without hidden ones, links, and what .inbetweenignore names. */
export async function listFolder(root: string): Promise<FolderListing> {
  const ownRules = decodeText(
    IGNORE_FILE,
    (await readLocal(root, IGNORE_FILE)) ?? new Uint8Array(),
  );
  const rules = ignore().add(ownRules.text).add(ALWAYS_IGNORED);
  const links: string[] = [];
  const isLeftOut = (file: string): boolean =>
    !ignore.isPathValid(file) ||
    file.includes("\\") ||
    rules.ignores(file) ||
    !isProjectPath(file) ||
    links.some((link) => `${file}/`.toLowerCase().startsWith(link));

  const paths: string[] = [];
  const folders = [""];
  for (const folder of folders) {
    for (const entry of await readdir(path.join(root, folder), { withFileTypes: true })) {
      const name = folder + entry.name + (entry.isDirectory() ? "/" : "");
      if (isLeftOut(name)) continue;
      if (entry.isDirectory()) folders.push(name);
      else if (entry.isFile()) paths.push(name);
      else links.push(`${name}/`.toLowerCase());
    }
  }
  return { paths: paths.sort(), isLeftOut };
}

export async function readLocal(root: string, file: string): Promise<Uint8Array | undefined> {
  try {
    return await readFile(path.join(root, file));
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR"].includes((error as NodeJS.ErrnoException).code ?? ""))
      return undefined;
    throw error;
  }
}

/** With no bytes, deletes the file. Godot never sees half of one. */
export async function writeLocal(
  root: string,
  file: string,
  bytes: Uint8Array | undefined,
): Promise<void> {
  const target = path.join(root, file);
  if (!bytes) return rm(target, { force: true });
  await mkdir(path.dirname(target), { recursive: true });
  await replaceFile(target, bytes);
}
