import { mkdir } from "node:fs/promises";
import path from "node:path";
import type { PortableClip } from "../../core/document/bake/portable-clip.ts";
import { checkAnimationName } from "../../core/document/operations/check.ts";
import { countKeys } from "../../core/document/write-document.ts";
import { libraryFile } from "../../core/formats/library-file.ts";
import { referenceOf } from "../../core/formats/map-references.ts";
import { extensionOf, type ReadProjectFile } from "../../core/formats/project-file.ts";
import { makeSection, type Section } from "../../core/formats/section.ts";
import { shortHash } from "../../core/formats/short-hash.ts";
import { BakeRequest, bakeScene } from "../../core/preview/bake-scene.ts";
import { EXPORT_FORMATS, exportAnimations } from "../../core/preview/export/export-animations.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { locateInProject, nativePath, openFolder } from "./project-folder.ts";
import { readSteps } from "./read-steps.ts";
import { replaceFile } from "./replace-file.ts";

export interface BakeOptions extends Partial<Omit<BakeRequest, "scene" | "steps">> {
  readonly output: string;
  readonly name: string;
  readonly steps?: string;
  readonly root?: string;
}

/** The clip goes into this library, which exists only to be exported. */
const LIBRARY_PATH = "baked.tres";

export async function bakeFile(
  sceneFile: string,
  { output, name, steps: stepsFile, root, ...chosen }: BakeOptions,
): Promise<{ output: string; tracks: number; keys: number; warnings: string[] }> {
  const format = EXPORT_FORMATS.find((each) => each === extensionOf(output));
  if (!format) throw new InputError(`${output}: end the name in .${EXPORT_FORMATS.join(", .")}`);
  const scene = locateInProject(sceneFile, root);
  const steps = stepsFile === undefined ? undefined : await readSteps(stepsFile);
  const { data: request, error } = BakeRequest.safeParse({ ...chosen, steps, scene: scene.path });
  if (error)
    throw new InputError(`${error.issues[0]!.path.join(".")}: ${error.issues[0]!.message}`);
  checkAnimationName(name);

  const project = openFolder(scene.root);
  const baked = await bakeScene(request, project, LIBRARY_PATH);
  const read: ReadProjectFile = async (wanted) =>
    wanted === LIBRARY_PATH
      ? { kind: "godot", sections: libraryOf(name, baked) }
      : project.read(wanted);
  const { bytes, warnings } = await exportAnimations({ path: LIBRARY_PATH, read, format });
  await mkdir(path.dirname(nativePath(output)), { recursive: true });
  await replaceFile(nativePath(output), bytes);
  const { tracks } = baked.clip;
  const keys = countKeys([baked]);
  return { output, tracks: tracks.length, keys, warnings: [...baked.warnings, ...warnings] };
}

/** No id is random, so that a build gives the same bytes each time. */
function libraryOf(name: string, { clip, resources }: PortableClip): Section[] {
  const links = resources.map(({ type, path: linked }, index) =>
    makeSection(`r${index}`, "ext_resource", { type, path: `res://${linked}`, id: `${index}` }, {}),
  );
  const attributes = { type: "Animation", id: `Animation_${shortHash(name)}` };
  const animation = {
    ...makeSection("a0", "sub_resource", attributes, { resource_name: name }),
    clip,
  };
  return libraryFile([...links, animation], new Map([[name, referenceOf(animation)!]]));
}
