import { mkdir } from "node:fs/promises";
import path from "node:path";
import * as Y from "yjs";
import { addPortableClip } from "../../core/document/bake/portable-clip.ts";
import { listLibraries } from "../../core/document/list-libraries.ts";
import { readDocument } from "../../core/document/read-document.ts";
import { seedDocument } from "../../core/document/seed-document.ts";
import { countKeys } from "../../core/document/write-document.ts";
import { extensionOf, type ReadProjectFile } from "../../core/formats/project-file.ts";
import { BakeRequest, bakeScene } from "../../core/preview/bake-scene.ts";
import { EXPORT_FORMATS, exportAnimations } from "../../core/preview/export/export-animations.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { listFolder } from "./folder-sync/local-folder.ts";
import { locateInProject, nativePath, readFromFolder } from "./project-folder.ts";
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
const EMPTY_LIBRARY = '[gd_resource type="AnimationLibrary" format=3]\n\n[resource]\n';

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

  const readProject = readFromFolder(scene.root);
  const listPaths = async (): Promise<readonly string[]> => (await listFolder(scene.root)).paths;
  const baked = await bakeScene(request, { read: readProject, listPaths }, LIBRARY_PATH);
  const doc = new Y.Doc();
  seedDocument(doc, LIBRARY_PATH, Buffer.from(EMPTY_LIBRARY));
  addPortableClip(doc, listLibraries(doc)[0]!.id, name, baked);

  const read: ReadProjectFile = async (wanted) =>
    wanted === LIBRARY_PATH ? readDocument(doc) : readProject(wanted);
  const { bytes, warnings } = await exportAnimations({ path: LIBRARY_PATH, read, format });
  await mkdir(path.dirname(nativePath(output)), { recursive: true });
  await replaceFile(nativePath(output), bytes);
  const { tracks } = baked.clip;
  const keys = countKeys([baked]);
  return { output, tracks: tracks.length, keys, warnings: [...baked.warnings, ...warnings] };
}
