import { isKnownClass } from "../scene/class-tree.ts";
import { Resource } from "../scene/resource.ts";
import type { SceneObject } from "../scene/scene-object.ts";
import { languageOf, type Manifest, type ScriptMethod, type ScriptVariable } from "./manifest.ts";

export interface Script {
  /** Its project path. For a script inside a scene, `scene.tscn::id`, and lines count from its own start. */
  readonly file: string;
  readonly source: string;
  readonly manifest: Manifest;
  /** The files that it names by `uid://`. */
  readonly uidPaths?: ReadonlyMap<string, string> | undefined;
}

/** A place in a script. */
export interface ScriptPlace {
  readonly file: string;
  readonly line?: number | undefined;
}

export interface Refusal extends Partial<ScriptPlace> {
  readonly verdict: "blocked" | "missing";
  /** Says what to do. */
  readonly reason: string;
}

/** An object's script and those that it extends, nearest first, as far as they could be read. */
export interface ScriptChain {
  readonly scripts: readonly Script[];
  /** Why none of it may run. */
  readonly problem?: Refusal;
}

const NO_SCRIPT: ScriptChain = { scripts: [] };

/** The scripts of one scene at one moment. An edit makes a new set. */
export class ScriptSet {
  readonly #scripts: ReadonlyMap<string, Script>;
  readonly #chains = new Map<string, ScriptChain>();

  constructor(scripts: Iterable<Script>) {
    this.#scripts = new Map(Array.from(scripts, (script) => [script.file, script]));
  }

  get all(): Script[] {
    return [...this.#scripts.values()];
  }

  /** The script that has this `class_name`. */
  named(className: string): Script | undefined {
    return this.all.find(({ manifest }) => manifest.className === className);
  }

  chainOf(object: SceneObject): ScriptChain {
    const file = scriptFileOf(object.getObject("script"));
    return file === undefined ? NO_SCRIPT : this.chainFrom(file);
  }

  chainFrom(file: string): ScriptChain {
    let chain = this.#chains.get(file);
    if (!chain) {
      chain = this.#follow(file);
      this.#chains.set(file, chain);
    }
    return chain;
  }

  #follow(first: string): ScriptChain {
    const scripts: Script[] = [];
    let problem: Refusal | undefined;
    for (let file: string | undefined = first; file !== undefined; ) {
      const script = this.#scripts.get(file);
      if (!script) {
        problem ??= isCSharp(file) ?? refusal("missing", { file }, "no such script; upload it");
        break;
      }
      problem ??= isCSharp(file) ?? problemOf(script, scripts);
      if (scripts.includes(script)) break;
      scripts.push(script);
      const { base }: Manifest = script.manifest;
      if (!base || "path" in base) file = base && resolveScriptPath(script, base.path);
      else {
        file = isKnownClass(base.className) ? undefined : this.named(base.className)?.file;
      }
    }
    return problem ? { scripts, problem } : { scripts };
  }
}

/** The nearest declaration of a method. */
export function findMethodIn(chain: ScriptChain, name: string): [Script, ScriptMethod] | undefined {
  const script = chain.scripts.find(({ manifest }) => manifest.methods.has(name));
  return script && [script, script.manifest.methods.get(name)!];
}

export function findVariableIn(
  chain: ScriptChain,
  name: string,
): [Script, ScriptVariable] | undefined {
  const script = chain.scripts.find(({ manifest }) => manifest.variables.has(name));
  return script && [script, script.manifest.variables.get(name)!];
}

/** The `file` of the script that a resource stands for. */
export function scriptFileOf(resource: SceneObject | undefined): string | undefined {
  const origin = resource instanceof Resource ? resource.origin : undefined;
  return origin?.isBuiltIn ? `${origin.path}::${origin.sectionId}` : origin?.path;
}

/** The project path that `path` means when a script names it. An unknown uid stays as it is. */
export function resolveScriptPath({ file: from, uidPaths }: Script, path: string): string {
  if (path.startsWith("uid://")) return uidPaths?.get(path) ?? path;
  const isAbsolute = path.startsWith("res://");
  const names = isAbsolute ? [] : from.replace(/::.*/s, "").split("/").slice(0, -1);
  for (const name of path.replace(/^res:\/\//, "").split("/")) {
    if (name === "..") names.pop();
    else if (name !== "." && name !== "") names.push(name);
  }
  return names.join("/");
}

export function refusal(verdict: Refusal["verdict"], place: ScriptPlace, text: string): Refusal {
  return { verdict, reason: `${describePlace(place)}: ${text}`, ...place };
}

export function describePlace({ file, line }: ScriptPlace): string {
  return line === undefined ? file : `${file}:${line}`;
}

function isCSharp(file: string): Refusal | undefined {
  if (languageOf(file) !== "csharp") return undefined;
  const advice = "put the effect in a GDScript or TypeScript method";
  return refusal("blocked", { file }, `previews do not run C# scripts; ${advice}`);
}

function problemOf(script: Script, derived: readonly Script[]): Refusal | undefined {
  const { file, manifest } = script;
  const [error] = manifest.errors;
  if (error) {
    const { line, column, message } = error;
    const reason = `${file}:${line}:${column}: ${message}; nothing runs until the script compiles`;
    return { verdict: "blocked", reason, file, line };
  }
  const last = derived.at(-1);
  if (!last) return undefined;
  const place = { file: last.file, line: last.manifest.base?.line };
  if (derived.includes(script)) return refusal("blocked", place, "the script extends itself");
  if (last.manifest.language === manifest.language) return undefined;
  return refusal("blocked", place, "a script can only extend one in its own language");
}
