import { openSource, type Source } from "../../core/formats/open-source.ts";
import {
  extensionOf,
  fileKindOf,
  isModelPath,
  type ReadProjectFile,
} from "../../core/formats/project-file.ts";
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

/** A model is not written back from its sections. */
type Content = Omit<Source, "rewrite"> & Partial<Source>;

/** A file that the user named, and the project around it. */
export interface OpenedFile extends LocatedFile, Content {
  /** `sections`, with each reference led by its uid. */
  readonly followed: readonly Section[];
  readonly read: ReadProjectFile;
}

/** Reads any file that can hold animations. Throws an `InputError` that names the cause. */
export async function openFile(file: string, rootOption?: string): Promise<OpenedFile> {
  const bytes = await readNamedFile(file);
  const { root, path } = locateInProject(file, rootOption);
  const readOthers = readFromFolder(root);
  const content = await openContent(path, bytes, readOthers);
  const followed = await followUidsIn(content.sections, path, findUidsIn(root));
  const read: ReadProjectFile = async (wanted) =>
    wanted === path && !isModelPath(path)
      ? { kind: "godot", sections: followed }
      : readOthers(wanted);
  return { ...content, root, path, followed, read };
}

async function openContent(
  path: string,
  bytes: Uint8Array,
  read: ReadProjectFile,
): Promise<Content> {
  if (fileKindOf(path) === "godot" || extensionOf(path) === "json") return openSource(path, bytes);
  if (!isModelPath(path)) {
    throw new InputError(
      `${path}: expected a .tscn, .tres, .escn, .scn, .res, .anim, .gltf, .glb or .json file; this has the wrong extension`,
    );
  }
  const { readModel } = await import("../../core/formats/gltf/read-model.ts");
  const { sections, warnings } = await readModel(path, bytes, read);
  return { sections, warnings };
}
