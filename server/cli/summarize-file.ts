import { existsSync } from "node:fs";
import path from "node:path";
import type { Clip } from "../../core/animation/clip.ts";
import { keysOf } from "../../core/animation/compression/decompress.ts";
import { fullName } from "../../core/animation/library.ts";
import { type Library, librariesOf } from "../../core/document/list-libraries.ts";
import type { ReadProjectFile } from "../../core/formats/project-file.ts";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import { missingReferences } from "../files/missing-references.ts";
import { openFile } from "./open-file.ts";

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
  const { root, path: projectPath, followed, warnings, read } = await openFile(file, rootOption);
  const animations: AnimationSummary[] = [];
  for (const library of librariesOf(followed, projectPath)) {
    for (const animation of library.animations) {
      const clip = animation.clip ?? (await readLoneClip(animation.externalPath, read));
      if (clip) animations.push(summarizeClip(nameInPlayer(library, animation.name), clip));
    }
  }
  const exists = (target: string): boolean => existsSync(path.join(root, target));
  return {
    animations,
    warnings: [...warnings, ...missingReferences(projectPath, followed, exists)],
  };
}

async function readLoneClip(
  projectPath: string | undefined,
  read: ReadProjectFile,
): Promise<Clip | undefined> {
  const file = projectPath === undefined ? undefined : await read(projectPath);
  if (file?.kind !== "godot") return undefined;
  return file.sections.find(({ tag }) => tag === "resource")?.clip;
}

/** What `AnimationPlayer.play` takes. */
function nameInPlayer({ mixers }: Library, name: string): string {
  return fullName(mixers[0]?.libraryName ?? "", name);
}

function summarizeClip(name: string, clip: Clip): AnimationSummary {
  return {
    name,
    length: shortestFloat32(clip.length),
    tracks: clip.tracks.map((track) => ({
      type: track.type,
      path: track.path,
      keyCount: keysOf(clip, track).times.length,
    })),
  };
}
