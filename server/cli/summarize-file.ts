import { existsSync } from "node:fs";
import path from "node:path";
import type { Clip } from "../../core/animation/clip.ts";
import { type Library, librariesOf } from "../../core/document/list-libraries.ts";
import { isModelPath, readModel } from "../../core/formats/gltf/read-model.ts";
import type { ReadProjectFile } from "../../core/formats/project-file.ts";
import { readProjectFile } from "../../core/formats/read-project-file.ts";
import type { Section } from "../../core/formats/section.ts";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { missingReferences } from "../files/missing-references.ts";
import { locateInProject, readFromFolder, readNamedFile } from "./project-folder.ts";

export interface FileSummary {
  readonly animations: readonly AnimationSummary[];
  readonly warnings: readonly string[];
}

interface AnimationSummary {
  readonly name: string;
  readonly length: number;
  readonly tracks: readonly { type: string; path: string; keyCount: number }[];
}

/** The animations of a file's libraries, including those that they keep in files of their own. */
export async function summarizeFile(file: string, rootOption?: string): Promise<FileSummary> {
  const bytes = await readNamedFile(file);
  const { root, path: projectPath } = locateInProject(file, rootOption);
  const read = readFromFolder(root);
  const { sections, warnings } = await readSections(projectPath, bytes, read);

  const animations: AnimationSummary[] = [];
  for (const library of librariesOf(sections, projectPath)) {
    for (const animation of library.animations) {
      const clip = animation.clip ?? (await readLoneClip(animation.externalPath, read));
      if (clip) animations.push(summarizeClip(nameInPlayer(library, animation.name), clip));
    }
  }
  const exists = (target: string): boolean => existsSync(path.join(root, target));
  return {
    animations,
    warnings: [...warnings, ...missingReferences(projectPath, sections, exists)],
  };
}

async function readSections(
  projectPath: string,
  bytes: Uint8Array,
  read: ReadProjectFile,
): Promise<{ sections: readonly Section[]; warnings: readonly string[] }> {
  if (isModelPath(projectPath)) return readModel(projectPath, bytes, read);
  const { file, warnings } = readProjectFile(projectPath, bytes);
  if (file.kind === "godot") return { sections: file.sections, warnings };
  throw new InputError(`${projectPath}: expected a .tscn, .tres, .escn, .gltf or .glb file`);
}

async function readLoneClip(
  projectPath: string | undefined,
  read: ReadProjectFile,
): Promise<Clip | undefined> {
  const file = projectPath === undefined ? undefined : await read(projectPath);
  if (file?.kind !== "godot") return undefined;
  return file.sections.find(({ tag }) => tag === "resource")?.clip;
}

/** What `AnimationPlayer.play` takes: "library/name" for all but the default library. */
function nameInPlayer({ mixers }: Library, name: string): string {
  const libraryName = mixers[0]?.libraryName;
  return libraryName ? `${libraryName}/${name}` : name;
}

function summarizeClip(name: string, { length, tracks }: Clip): AnimationSummary {
  return {
    name,
    length: shortestFloat32(length),
    tracks: tracks.map(({ type, path, keys }) => ({ type, path, keyCount: keys.times.length })),
  };
}
