// The host's side of the isolate's requests. A script may have written any of them, so each is checked.
import { z } from "zod";
import type { SceneObject } from "../../../core/scene/scene-object.ts";
import { compileGdscript } from "../../../core/scripts/gdscript/compile/compile-gdscript.ts";
import {
  judgeScriptMethod,
  permitsAnything,
  permitsSetter,
} from "../../../core/scripts/judge-call.ts";
import type { Manifest } from "../../../core/scripts/manifest.ts";
import type { Requests, ScriptFacts } from "../../../core/scripts/protocol.ts";
import {
  resolveScriptPath,
  type Script,
  type ScriptChain,
  type ScriptSet,
  scriptFileOf,
} from "../../../core/scripts/script-set.ts";
import { compileTypescript } from "../../../core/scripts/typescript/compile-typescript.ts";
import { MAX_WIRE_LENGTH, TOO_LARGE } from "../../../core/scripts/wire.ts";
import { InputError } from "../../../core/variant/input-error.ts";
import { isCompound } from "../../../core/variant/variant.ts";
import type { Recorder } from "./recorder.ts";

/** What the requests need of the host. */
export interface Answerer {
  readonly recorder: Recorder;
  readonly scripts: ScriptSet;
  perform: Requests["perform"];
  listen(object: SceneObject, signal: string): void;
  /** The object's script now has an instance, which has to hear of writes to its variables. */
  follow(object: SceneObject): void;
}

const [number, text] = [z.int(), z.string()];
const ARGUMENTS = {
  perform: z.tuple([number.nullable(), text, z.array(z.unknown())]),
  describe: z.tuple([number]),
  stored: z.tuple([number]),
  listen: z.tuple([number, text]),
  facts: z.tuple([text]),
  code: z.tuple([text]),
  findClass: z.tuple([text]),
  resolve: z.tuple([text, text]),
  log: z.tuple([z.enum(["print", "warning", "error"]), text, text.max(1000), number]),
} satisfies Record<keyof Requests, z.ZodType>;

/** Manifests are cached by their source, so this lasts as long as the script is in use. */
const compiled = new WeakMap<Manifest, string | InputError>();

/** The scripts that may enter the isolate: those with a permitted method, and their bases. */
export function admittedScripts(scripts: ScriptSet): Set<Script> {
  const chains = scripts.all.map(({ file }) => scripts.chainFrom(file)).filter(permitsAnything);
  return new Set(chains.flatMap((chain) => chain.scripts));
}

export function compile({ file, source, manifest }: Script): string | InputError {
  if (!compiled.has(manifest)) {
    try {
      const isGdscript = manifest.language === "gdscript";
      compiled.set(manifest, isGdscript ? compileGdscript(source) : compileTypescript(source));
    } catch (error) {
      compiled.set(
        manifest,
        new InputError(`${file} cannot be translated: ${(error as Error).message}`),
      );
    }
  }
  return compiled.get(manifest)!;
}

/** Gives what answers a request. That throws an `InputError` for one that cannot be granted. */
export function requestAnswerer(host: Answerer): (request: unknown) => unknown {
  const requests = requestsOf(host);
  return (request) => {
    if (typeof request !== "string" || request.length > MAX_WIRE_LENGTH)
      throw new InputError(TOO_LARGE);
    const [name, ...given]: [keyof Requests, ...unknown[]] = JSON.parse(request);
    const args = Object.hasOwn(ARGUMENTS, name) ? ARGUMENTS[name].safeParse(given).data : undefined;
    if (!args) throw new InputError("a malformed request");
    return Reflect.apply(requests[name], undefined, args);
  };
}

function requestsOf(host: Answerer): Requests {
  const { recorder, scripts } = host;
  return {
    perform: (...args) => host.perform(...args),
    describe(target) {
      const object = recorder.objectOf(target);
      return { lineage: object.lineage, script: scriptFileOf(object.getObject("script")) };
    },
    stored(target) {
      const object = recorder.objectOf(target);
      host.follow(object);
      const names = variableNames(scripts.chainOf(object)).filter((name) => {
        const value = object.storedProperties.get(name);
        return value !== undefined && !(isCompound(value) && value.type === "Opaque");
      });
      return names.map((name) => [name, recorder.perform(target, "get", [name]) ?? null]);
    },
    listen(target, signal) {
      host.listen(recorder.objectOf(target), signal);
      return null;
    },
    facts: (file) => factsOf(scripts.chainFrom(file), recorder),
    code(file) {
      const script = [...admittedScripts(scripts)].find((admitted) => admitted.file === file);
      if (!script) throw new InputError(`${file} has no method that previews may run`);
      const javascript = compile(script);
      if (javascript instanceof InputError) throw javascript;
      return { language: script.manifest.language, javascript };
    },
    findClass: (name) => scripts.named(name)?.file,
    resolve(from, path) {
      const [script] = scripts.chainFrom(from).scripts;
      return script ? resolveScriptPath(script, path) : path;
    },
    log(level, message, file, line) {
      recorder.addToLog({
        level,
        text: message,
        ...(file !== "" && { file, line: line || undefined }),
      });
      return null;
    },
  };
}

function variableNames({ scripts }: ScriptChain): string[] {
  return scripts.flatMap(({ manifest }) => [...manifest.variables.keys()]);
}

function factsOf(chain: ScriptChain, recorder: Recorder): ScriptFacts {
  const manifests = chain.scripts.map(({ manifest }) => manifest).reverse();
  const refusalOf = (name: string): string | null => {
    const ruling = judgeScriptMethod(chain, name)!;
    return ruling.verdict === "ran" ? null : ruling.reason;
  };
  return {
    scripts: chain.scripts.map(({ file, manifest }) => ({ file, className: manifest.className })),
    methods: manifests
      .flatMap(({ methods }) => [...methods.keys()])
      .map((name) => [name, refusalOf(name)]),
    variables: variableNames(chain).map((name) => [name, permitsSetter(chain, name)]),
    constants: manifests
      .flatMap(({ constants }) => [...constants])
      .map(([name, value]) => [name, recorder.encode(value)]),
    signals: manifests.flatMap(({ signals }) => signals),
    problem: chain.problem?.reason,
  };
}
