import {
  extensionOf,
  fileKindOf,
  fileStemOf,
  isModelPath,
  type ReadProjectFile,
} from "../formats/project-file.ts";
import { isKnownClass, lineageOf } from "../scene/class-tree.ts";
import { permitsAnything } from "../scripts/judge-call.ts";
import { resolveScriptPath, type Script, ScriptSet } from "../scripts/script-set.ts";
import type { LoadedScripts } from "../scripts/world/world.ts";
import { InputError } from "../variant/input-error.ts";
import { asText } from "../variant/read.ts";
import type { LoadedScene } from "./load-scene.ts";
import { createNode, createResource } from "./loading/classes.ts";
import { isSoundPath } from "./loading/sound-length.ts";

export interface ScriptProject {
  readonly read: ReadProjectFile;
  /** Every path in the project. Asked for only when a script uses another's `class_name`. */
  readonly listPaths: () => Promise<readonly string[]>;
}

/**
 * Reads a scene's scripts, those that they extend, and the files that permitted ones load. Nothing
 * runs. Scripts in files of their own are read afresh, so this is all that an edit to one needs.
 */
export async function loadScripts(
  scene: LoadedScene,
  project: ScriptProject,
): Promise<LoadedScripts> {
  const search = new ScriptSearch(scene, project);
  await search.run();
  const scripts = new ScriptSet(search.scripts.values());
  return {
    scripts,
    runsScripts: scripts.all.some(({ file }) => permitsAnything(scripts.chainFrom(file))),
    loadable: search.loadable,
    create: (className) =>
      lineageOf(className).includes("Node") ? createNode(className) : createResource(className),
  };
}

class ScriptSearch {
  readonly scripts = new Map<string, Script>();
  readonly loadable = new Map<string, string>();
  readonly #scene: LoadedScene;
  readonly #project: ScriptProject;
  /** The files, class names and loads that have been dealt with. */
  readonly #seen = new Set<string>();
  #scriptPaths: Promise<readonly string[]> | undefined;

  constructor(scene: LoadedScene, project: ScriptProject) {
    this.#scene = scene;
    this.#project = project;
  }

  /** A loaded scene may have scripts, and they may load scenes. */
  async run(): Promise<void> {
    for (let seenBefore = -1; seenBefore !== this.#seen.size; ) {
      seenBefore = this.#seen.size;
      await Promise.all(this.#scene.paths.map((path) => this.#readScriptsIn(path)));
      const known = new ScriptSet(this.scripts.values());
      const chains = known.all.map(({ file }) => known.chainFrom(file)).filter(permitsAnything);
      for (const script of new Set(chains.flatMap(({ scripts }) => scripts))) {
        await this.#readUsedBy(script);
      }
    }
  }

  #isNew(key: string): boolean {
    return this.#seen.size < this.#seen.add(key).size;
  }

  async #readScriptsIn(path: string): Promise<void> {
    if (!this.#isNew(`file ${path}`)) return;
    const file = fileKindOf(path) === "script" ? await this.#read(path) : this.#scene.file(path);
    if (file?.kind === "script")
      await this.#add({ ...(await parseScript(path, file.text)), uidPaths: file.uidPaths });
    for (const section of file?.kind === "godot" ? file.sections : []) {
      const source = asText(section.properties.get("script/source"));
      const name = section.tag === "resource" ? path : `${path}::${section.id}`;
      if (source !== undefined) await this.#add(await parseScript(name, source));
    }
  }

  async #add(script: Script): Promise<void> {
    this.scripts.set(script.file, script);
    const { base } = script.manifest;
    if (base && "path" in base) await this.#readScriptsIn(resolveScriptPath(script, base.path));
    else if (base && !isKnownClass(base.className))
      await this.#findClass(base.className, "anywhere");
  }

  async #readUsedBy(script: Script): Promise<void> {
    const { manifest } = script;
    for (const name of manifest.classNames) await this.#findClass(name, "by file name");
    for (const path of manifest.loads.map((given) => resolveScriptPath(script, given))) {
      if (path.startsWith("uid://") || !this.#isNew(`load ${path}`)) continue;
      if (fileKindOf(path) === "script") await this.#readScriptsIn(path);
      else await this.#include(path);
    }
  }

  /** Most classes are in a file of their own name. Only a base is worth reading every script for. */
  async #findClass(name: string, reach: "anywhere" | "by file name"): Promise<void> {
    if (!this.#isNew(`class ${name} ${reach}`)) return;
    this.#scriptPaths ??= this.#project.listPaths();
    const paths = (await this.#scriptPaths).filter((path) => extensionOf(path) === "gd");
    const likely = paths.filter((path) => simplified(fileStemOf(path)) === simplified(name));
    const declaration = new RegExp(`\\bclass_name\\s+${name}(?!\\w)`);
    for (const path of reach === "anywhere" ? new Set([...likely, ...paths]) : likely) {
      const file = await this.#read(path);
      if (file?.kind !== "script" || !declaration.test(file.text)) continue;
      await this.#readScriptsIn(path);
      if ((await parseScript(path, file.text)).manifest.className === name) return;
    }
  }

  async #include(path: string): Promise<void> {
    if (fileKindOf(path) === "blob" && !isModelPath(path) && !isSoundPath(path)) {
      this.loadable.set(path, /^gdshader/.test(extensionOf(path)) ? "Shader" : "Texture2D");
      return;
    }
    await this.#scene.include(path).catch(ignoreBadInput);
    const file = this.#scene.file(path);
    if (file) this.loadable.set(path, file.kind === "blob" ? "AudioStream" : "PackedScene");
  }

  #read(path: string): ReturnType<ReadProjectFile> {
    return this.#project.read(path).catch(ignoreBadInput);
  }
}

/** The parsers are large, and a scene with no script does without them. */
async function parseScript(file: string, source: string): Promise<Script> {
  const { readScript } = await import("../scripts/read-script.ts");
  return readScript(file, source);
}

function simplified(name: string): string {
  return name.replace(/[_-]/g, "").toLowerCase();
}

/** A file that cannot be read counts as absent: the call that needs it says so. */
function ignoreBadInput(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}
