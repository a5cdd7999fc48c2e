// The gate: which methods a preview may call. It reads manifests alone, so it also runs in browsers.
import type { SceneObject } from "../scene/scene-object.ts";
import { builtInsOf, findBuiltIn } from "./built-in-methods.ts";
import { CLASS_FLAG, METHOD_FLAG, type Signature } from "./manifest.ts";
import {
  findMethodIn,
  findVariableIn,
  type Refusal,
  refusal,
  type Script,
  type ScriptChain,
  type ScriptPlace,
  type ScriptSet,
} from "./script-set.ts";

/** What permits a call: a flag in a script, or the registry of built-in methods. */
export type Grant = "method flag" | "class flag" | "built-in";

export interface Permit extends Partial<ScriptPlace> {
  readonly verdict: "ran";
  readonly grant: Grant;
}

/** A verdict, as far as it can be known without running: a permitted call may yet fail. */
export type Ruling =
  | Permit
  | (Refusal & {
      /** Whether `addMethodFlag` on `file` would permit the call. */
      readonly isFlaggable?: boolean;
    });

interface CallRequest {
  /** Undefined when the track's path leads nowhere. */
  readonly target: SceneObject | undefined;
  readonly path: string;
  readonly method: string;
  readonly muted: boolean;
}

export interface OfferedMethod extends Signature {
  readonly ruling: Ruling;
}

const CALLBACKS = new Set(
  `_init _static_init _ready _enter_tree _exit_tree _process _physics_process _input
  _unhandled_input _unhandled_key_input _shortcut_input _gui_input _input_event _draw _notification
  _integrate_forces`.split(/\s+/),
);

export function judgeCall(scripts: ScriptSet, call: CallRequest): Ruling {
  const { target, path, method } = call;
  if (call.muted) return { verdict: "blocked", reason: "muted; unmute the key and its track" };
  if (!target) {
    return { verdict: "missing", reason: `there is no node at ${path}; correct the track's path` };
  }
  const chain = scripts.chainOf(target);
  return judgeScriptMethod(chain, method) ?? judgeBuiltIn(chain, target, method);
}

/** Undefined when no script of the chain declares the method. */
export function judgeScriptMethod(chain: ScriptChain, name: string): Ruling | undefined {
  const [script, method] = findMethodIn(chain, name) ?? [];
  if (!script || !method) return undefined;
  if (chain.problem) return chain.problem;
  const place = { file: script.file, line: method.line };
  if (CALLBACKS.has(name)) {
    const advice = "move the effect to a method of its own";
    return refusal("blocked", place, `previews never invoke the callback ${name}; ${advice}`);
  }
  if (method.isFlagged) return { verdict: "ran", grant: "method flag", ...place };
  if (script.manifest.hasClassFlag) return { verdict: "ran", grant: "class flag", ...place };
  return { ...refusal("blocked", place, adviceFor(script, name)), isFlaggable: true };
}

/** Whether a write to this script variable runs its setter. */
export function permitsSetter(chain: ScriptChain, name: string): boolean {
  const [script, variable] = findVariableIn(chain, name) ?? [];
  return !chain.problem && !!variable?.hasSetter && !!script?.manifest.hasClassFlag;
}

/** Whether anything at all in the chain may be called. */
export function permitsAnything(chain: ScriptChain): boolean {
  const isFlagged = ({ manifest }: Script): boolean =>
    manifest.hasClassFlag || [...manifest.methods.values()].some((method) => method.isFlagged);
  return !chain.problem && chain.scripts.some(isFlagged);
}

/** What a key could call on `target`: its scripts' methods, then the built-in ones. */
export function methodsOffered(scripts: ScriptSet, target: SceneObject): OfferedMethod[] {
  const chain = scripts.chainOf(target);
  const declared = chain.scripts.flatMap(({ manifest }) => [...manifest.methods.values()]);
  const builtIn = builtInsOf(target).filter(({ standing }) => standing !== "unmodelled");
  const offered = new Map<string, OfferedMethod>();
  for (const { name, parameters } of [...declared, ...builtIn]) {
    if (offered.has(name) || CALLBACKS.has(name)) continue;
    const ruling = judgeScriptMethod(chain, name) ?? judgeBuiltIn(chain, target, name);
    offered.set(name, { name, parameters, ruling });
  }
  return [...offered.values()];
}

function judgeBuiltIn(chain: ScriptChain, target: SceneObject, name: string): Ruling {
  const standing = findBuiltIn(target, name)?.standing;
  const { className } = target;
  if (standing === "flagged") return { verdict: "ran", grant: "built-in" };
  if (standing === undefined) return chain.problem ?? noSuchMethod(chain, className, name);
  if (standing === "unmodelled") {
    const reason = `previews do not model ${className}.${name}; mute the key to leave it out`;
    return { verdict: "blocked", reason };
  }
  const granting = chain.scripts.find(({ manifest }) => manifest.hasClassFlag);
  if (!granting) {
    const advice = `call it from a flagged method, or give the node's script ${CLASS_FLAG}`;
    return { verdict: "blocked", reason: `${className}.${name} is not flagged; ${advice}` };
  }
  return chain.problem ?? { verdict: "ran", grant: "class flag", file: granting.file };
}

function noSuchMethod(chain: ScriptChain, className: string, name: string): Refusal {
  const advice = "correct the key, or add the method";
  const file = chain.scripts[0]?.file;
  if (file === undefined) {
    return { verdict: "missing", reason: `${className} has no method "${name}"; ${advice}` };
  }
  const text = `neither the script nor ${className} has a method "${name}"; ${advice}`;
  return refusal("missing", { file }, text);
}

function adviceFor({ manifest }: Script, name: string): string {
  const flag = manifest.language === "gdscript" ? `# @${METHOD_FLAG}` : `@${METHOD_FLAG}`;
  const tool = manifest.isTool ? "" : ", and @tool at the top of the script";
  return `${name} is not flagged for previews; put "${flag}" on the line above it${tool}`;
}
