import { readGodotBinary } from "../../core/formats/godot-binary/read-godot-binary.ts";
import { readJson } from "../../core/formats/json/read-json.ts";
import {
  extensionOf,
  isBinaryPath,
  isModelPath,
  type ReadProjectFile,
} from "../../core/formats/project-file.ts";
import { readProjectFile } from "../../core/formats/read-project-file.ts";
import type { Section } from "../../core/formats/section.ts";
import { followUidsIn } from "../../core/formats/uids.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { findUidsIn } from "./folder-uids.ts";
import {
  type LocatedFile,
  locateInProject,
  readFromFolder,
  readNamedFile,
} from "./project-folder.ts";

/** A file that the user named, and the project around it. */
export interface OpenedFile extends LocatedFile {
  readonly bytes: Uint8Array;
  /** As the file has them. */
  readonly sections: readonly Section[];
  /** The same, with each reference led by its uid. */
  readonly followed: readonly Section[];
  readonly warnings: readonly string[];
  readonly read: ReadProjectFile;
}

/** Reads any file that can hold animations. Throws an `InputError` that names the cause. */
export async function openFile(file: string, rootOption?: string): Promise<OpenedFile> {
  const bytes = await readNamedFile(file);
  const { root, path } = locateInProject(file, rootOption);
  const readOthers = readFromFolder(root);
  const { sections, warnings } = await readSections(path, bytes, readOthers);
  const followed = await followUidsIn(sections, path, findUidsIn(root));
  const read: ReadProjectFile = async (wanted) =>
    wanted === path && !isModelPath(path)
      ? { kind: "godot", sections: followed }
      : readOthers(wanted);
  return { root, path, bytes, sections, followed, warnings, read };
}

async function readSections(
  path: string,
  bytes: Uint8Array,
  read: ReadProjectFile,
): Promise<Pick<OpenedFile, "sections" | "warnings">> {
  if (isModelPath(path))
    return (await import("../../core/formats/gltf/read-model.ts")).readModel(path, bytes, read);
  if (isBinaryPath(path)) return readGodotBinary(path, bytes);
  if (extensionOf(path) === "json") return { sections: readJson(path, bytes), warnings: [] };
  const { file, warnings } = readProjectFile(path, bytes);
  if (file.kind === "godot") return { sections: file.sections, warnings };
  throw new InputError(
    `${path}: expected a .tscn, .tres, .escn, .scn, .res, .anim, .gltf, .glb or .json file; this has the wrong extension`,
  );
}
