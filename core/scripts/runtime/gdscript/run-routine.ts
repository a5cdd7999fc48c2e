import { Entity, ScriptError, type Value } from "../../library/values.ts";
import { type Place, runAs, running } from "../running.ts";
import { SceneHandle, touched } from "../scene-handle.ts";
import { Signal } from "../signal.ts";
import type { Routine } from "./definitions.ts";

/** In whose name, and on what, a routine runs. */
interface Activation {
  readonly owner: { readonly file: string };
  /** Undefined in static code. */
  readonly self: Entity | undefined;
  readonly actor: Entity | undefined;
  readonly captures?: readonly Value[];
}

/** What a call gives when its function has stopped at an `await`. */
class Coroutine extends Entity {
  readonly className = "GDScriptFunctionState";
  readonly completed = new Signal("completed");
  result: Value | undefined;

  get(name: string): Value | undefined {
    return name === "completed" ? this.completed : undefined;
  }

  call(name: string): never {
    throw new ScriptError(`cannot call ${name}() on a function that is still running; await it`);
  }
}

export function runRoutine(routine: Routine, activation: Activation, args: Value[]): Value {
  const { name, line, least, most, awaits } = routine;
  const { owner, self, actor, captures = [] } = activation;
  if (args.length < least || args.length > most) {
    const wanted = args.length < least ? least : most;
    const error = new ScriptError(`${name}() takes ${wanted} argument(s), but got ${args.length}`);
    error.place = { file: owner.file, line };
    throw error;
  }
  const place = { file: owner.file, line };
  const result = step(actor, place, () => routine.run(owner, self, ...captures, ...args));
  if (!awaits) return (result as Value | undefined) ?? null;
  const coroutine = new Coroutine();
  resume(coroutine, result as Generator<Value, Value, Value>, actor, place, null);
  return coroutine.result === undefined ? coroutine : coroutine.result;
}

function resume(
  coroutine: Coroutine,
  body: Generator<Value, Value, Value>,
  actor: Entity | undefined,
  from: Place,
  sent: Value,
): void {
  const { next, line } = step(actor, from, () => {
    let next = body.next(sent);
    while (!next.done && !signalOf(next.value)) next = body.next(resultOf(next.value));
    return { next, line: running.line };
  });
  if (next.done) {
    coroutine.result = next.value ?? null;
    coroutine.completed.emit([coroutine.result]);
    return;
  }
  const place = { file: from.file, line };
  signalOf(next.value)!.once(actor, (value) => resume(coroutine, body, actor, place, value));
}

function step<Result>(actor: Entity | undefined, place: Place, run: () => Result): Result {
  if (actor instanceof SceneHandle) touched.add(actor);
  return runAs(actor, place, run);
}

/** Undefined when there is nothing to wait for. */
function signalOf(awaited: Value): Signal | undefined {
  if (awaited instanceof Coroutine)
    return awaited.result === undefined ? awaited.completed : undefined;
  return awaited instanceof Signal ? awaited : undefined;
}

function resultOf(awaited: Value): Value {
  return awaited instanceof Coroutine ? (awaited.result ?? null) : awaited;
}
