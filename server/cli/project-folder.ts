import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import type { ProjectFile, ReadProjectFile } from "../../core/formats/project-file.ts";
import { readProjectFile } from "../../core/formats/read-project-file.ts";
import { followUids } from "../../core/formats/uids.ts";
import type { ScriptProject } from "../../core/preview/load-scripts.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { listFolder } from "./folder-sync/local-folder.ts";
import { findUidsIn } from "./folder-uids.ts";

/** A file on disk, as part of a Godot project. */
export interface LocatedFile {
  /** The absolute folder that `res://` stands for. */
  readonly root: string;
  /** From `root`, with forward slashes. */
  readonly path: string;
}

const ABSENT = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG"]);

/** `res://` is the nearest folder above with a project.godot, else `root`, else the file's folder. */
export function locateInProject(file: string, root?: string): LocatedFile {
  const absolute = path.resolve(nativePath(file));
  const folder = path.dirname(absolute);
  const found = findGodotProject(folder) ?? path.resolve(nativePath(root ?? folder));
  if (!isInside(found, absolute)) throw new InputError(`${file} is outside the project ${found}`);
  return { root: found, path: path.relative(found, absolute).split(path.sep).join("/") };
}

/** The project in `root`, for whatever plays its scenes. */
export function openFolder(root: string): ScriptProject {
  return { read: readFromFolder(root), listPaths: async () => (await listFolder(root)).paths };
}

/** Reads the project in `root`, each file at most once. A path that leaves it reads as missing. */
export function readFromFolder(root: string): ReadProjectFile {
  const files = new Map<string, Promise<ProjectFile | undefined>>();
  const read = followUids(async (projectPath) => {
    const bytes = await readBytes(root, projectPath);
    return bytes && readProjectFile(projectPath, bytes).file;
  }, findUidsIn(root));
  return (projectPath) => {
    if (!files.has(projectPath)) files.set(projectPath, read(projectPath));
    return files.get(projectPath)!;
  };
}

/** The bytes of a file that the user named. */
export async function readNamedFile(file: string): Promise<Uint8Array> {
  const absolute = path.resolve(nativePath(file));
  const bytes = await readBytes(path.dirname(absolute), path.basename(absolute));
  if (!bytes) throw new InputError(`${file}: no such file`);
  return bytes;
}

/** A build script written on Windows may give backslashes anywhere. */
export function nativePath(file: string): string {
  return existsSync(file) ? file : file.replaceAll("\\", path.sep);
}

async function readBytes(root: string, projectPath: string): Promise<Uint8Array | undefined> {
  const file = path.join(root, projectPath);
  if (!isInside(root, file) || file.includes("\0")) return undefined;
  try {
    return await readFile(file);
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

function findGodotProject(folder: string): string | undefined {
  if (existsSync(path.join(folder, "project.godot"))) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : findGodotProject(parent);
}

function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}
