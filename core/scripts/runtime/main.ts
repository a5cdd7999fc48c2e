// Where the isolate begins. Everything in this folder runs inside it, and nowhere else.
import { sharedRandom } from "../library/random.ts";
import type { ScriptError } from "../library/values.ts";
import type { Entry, Report, SceneEvent } from "../protocol.ts";
import { deferredCalls } from "./callable.ts";
import { clock } from "./clock.ts";
import { GdscriptClass } from "./gdscript/gdscript-class.ts";
import { defineGdscript } from "./gdscript/intrinsics.ts";
import { ask, attempt, connectToHost } from "./host-link.ts";
import { lastMissed } from "./members.ts";
import { located, running } from "./running.ts";
import { decode, handleOf, perform, touched, upperLayers } from "./scene-handle.ts";
import { SceneTree } from "./scene-tree.ts";
import { factsOf } from "./script-facts.ts";
import type { ScriptClass } from "./script-instance.ts";
import { rejections } from "./typescript/facade.ts";
import { lockDown } from "./typescript/lock-down.ts";
import { defineTypescript } from "./typescript/typescript-class.ts";

const { parse, stringify } = JSON;
const classes = new Map<string, ScriptClass>();
let failure: ScriptError | undefined;

export function start(send: (request: string) => string): void {
  connectToHost(send, handle);
  Object.assign(upperLayers, { loadClass, sceneTree: new SceneTree() });
  lockDown();
}

export function seed(value: number): void {
  sharedRandom.seed = BigInt(value);
}

export function enter(json: string): void {
  const { time, events }: Entry = parse(json);
  clock.time = time;
  failure = undefined;
  lastMissed.path = undefined;
  try {
    for (const event of events) handle(event);
  } catch (error) {
    failure = located(error);
  }
}

/** Follows every entry, once its promises have run, also when it was cut short. */
export function settle(): string {
  const stoppedAt = running.depth > 0 ? { file: running.file, line: running.line } : undefined;
  Object.assign(running, { actor: undefined, file: "", line: 0, depth: 0 });
  clock.dropFailedTween();
  failure ??= rejections[0];
  rejections.length = 0;
  const changed = [...touched];
  touched.clear();
  for (const object of changed) object.flush();
  const report: Report = {
    ...(failure && { failure: { message: failure.message, ...failure.place } }),
    ...(stoppedAt && { stoppedAt }),
    needsFrames: clock.needsFrames,
    hasDeferred: deferredCalls.length > 0,
  };
  return stringify(report);
}

function handle(event: SceneEvent): void {
  if (event.kind === "frame") clock.advance(event.delta);
  else if (event.kind === "deferred") {
    while (deferredCalls.length > 0) attempt(deferredCalls.shift()!);
  } else handleOnObject(event);
}

function handleOnObject(event: Extract<SceneEvent, { target: number }>): void {
  const target = handleOf(event.target);
  switch (event.kind) {
    case "call":
      target.call(event.name, event.args.map(decode));
      break;
    case "signal":
      target.signal(event.name).deliver(event.args.map(decode));
      break;
    case "variable":
      target.adopt(event.name, event.value);
      break;
    case "setter":
      target.set(event.name, decode(event.value));
      // A TypeScript accessor keeps its value under a name that we do not know.
      if (target.instance.read(event.name) === undefined) {
        perform(target, "store", event.name, decode(event.value));
      }
      break;
    case "freed":
      target.isFreed = true;
  }
}

function loadClass(file: string): ScriptClass {
  let loaded = classes.get(file);
  if (loaded) return loaded;
  const { language, javascript } = ask("code", file);
  const baseFile = factsOf(file).scripts[1]?.file;
  const base = baseFile === undefined ? undefined : loadClass(baseFile);
  loaded =
    language === "typescript"
      ? defineTypescript(file, javascript, base)
      : defineGdscript(file, javascript, base instanceof GdscriptClass ? base : undefined);
  classes.set(file, loaded);
  return loaded;
}
