// Godot's values as TypeScript sees them: plain numbers, arrays and objects, and proxies for the rest.
import type { MathValue } from "../../../variant/variant.ts";
import { isSame } from "../../library/compare.ts";
import { operate, operateOn } from "../../library/operators.ts";
import { stringify } from "../../library/stringify.ts";
import { Dictionary, Entity, isMathValue, ScriptError, type Value } from "../../library/values.ts";
import { MAX_WIRE_DEPTH, TOO_DEEP } from "../../wire.ts";
import { Callable } from "../callable.ts";
import { findMember, writeMember } from "../members.ts";
import { currentPlace, located, runAs, running } from "../running.ts";
import { SceneHandle, touched } from "../scene-handle.ts";
import { Signal } from "../signal.ts";

/** TypeScript has no operators for vectors, so they have these methods. */
const OPERATORS = new Map<string, (self: Value, other: Value) => Value>([
  ["add", (a, b) => operate("+", a, b)],
  ["sub", (a, b) => operate("-", a, b)],
  ["mul", (a, b) => operate("*", a, b)],
  ["div", (a, b) => operate("/", a, b)],
  ["neg", (a) => operateOn("-", a)],
  ["equals", isSame],
  ["clone", (a) => a],
]);

/** What each facade stands for now. */
export const meanings = new WeakMap<object, () => Value>();
/** The `this` of each node whose script is TypeScript. Only its own code is given it. */
export const selves = new WeakMap<Entity, object>();
/** The failures of async functions, which no caller is there to catch. */
export const rejections: ScriptError[] = [];
const facades = new WeakMap<Entity, object>();
const callables = new WeakMap<object, Map<Entity | undefined, Callable>>();

/** `writeBack` is told when a part of a math value is assigned, as in `this.position.x = 1`. */
export function toScript(value: Value | undefined, writeBack?: (changed: Value) => void): unknown {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => toScript(item));
  if (value instanceof Dictionary) {
    return Object.fromEntries(value.entries.map(([key, item]) => [stringify(key), toScript(item)]));
  }
  if (!(value instanceof Entity))
    return isMathValue(value) ? mathFacade(value, writeBack) : value.text;
  if (value === running.actor && selves.has(value)) return selves.get(value);
  if (!facades.has(value)) facades.set(value, entityFacade(value));
  return facades.get(value);
}

export function fromScript(given: unknown, depth = 0): Value {
  if (depth > MAX_WIRE_DEPTH) throw new ScriptError(TOO_DEEP);
  if (given === undefined || given === null || given instanceof Promise) return null;
  if (typeof given === "symbol") return given.toString();
  if (typeof given !== "object" && typeof given !== "function") return given as Value;
  const meaning = meanings.get(given);
  if (meaning) return meaning();
  if (typeof given === "function") return callableOf(given);
  const inner = (item: unknown): Value => fromScript(item, depth + 1);
  if (Array.isArray(given) || given instanceof Set) return Array.from(given, inner);
  const entries = given instanceof Map ? [...given] : Object.entries(given);
  return new Dictionary(entries.map(([key, item]) => [inner(key), inner(item)]));
}

/** Runs a function of a script, for `actor`. */
export function callScript(actor: Entity | undefined, file: string, run: () => unknown): Value {
  if (actor instanceof SceneHandle) touched.add(actor);
  return runAs(actor, { file, line: 0 }, () => {
    const result = run();
    if (result instanceof Promise) result.catch((error) => rejections.push(located(error)));
    return fromScript(result);
  });
}

/** A built-in function as a script calls it. */
export function functionFacade(invoke: (args: Value[]) => Value): (...args: unknown[]) => unknown {
  return (...args) => toScript(invoke(args.map((argument) => fromScript(argument))));
}

export function readEntity(entity: Entity, name: string): unknown {
  return toScript(entity.get(name), (changed) => entity.set(name, changed));
}

/** The same function gives the same callable, so that it can be disconnected again. */
function callableOf(script: object): Callable {
  const [actor, { file }] = [running.actor, currentPlace()];
  const byActor = callables.get(script) ?? new Map<Entity | undefined, Callable>();
  callables.set(script, byActor);
  const call = (args: Value[]): unknown =>
    Reflect.apply(script as () => unknown, actor && selves.get(actor), toScript(args) as unknown[]);
  const invoke = (args: Value[]): Value => callScript(actor, file, () => call(args));
  if (!byActor.has(actor)) byActor.set(actor, new Callable({ object: actor }, invoke));
  return byActor.get(actor)!;
}

function entityFacade(entity: Entity): object {
  const target = entity instanceof Callable ? functionFacade(entity.invoke) : {};
  const facade = new Proxy(target, {
    get(_, name) {
      if (name === Symbol.toPrimitive) return () => entity.toString();
      if (name === "then") return entity instanceof Signal ? awaiter(entity) : undefined;
      return typeof name === "string" ? readEntity(entity, name) : undefined;
    },
    set(_, name, value) {
      entity.set(String(name), fromScript(value));
      return true;
    },
    has: (_, name) => typeof name === "string" && entity.get(name) !== undefined,
  });
  meanings.set(facade, () => entity);
  return facade;
}

function awaiter(signal: Signal): (resolve: (value: unknown) => void) => void {
  return (resolve) => signal.once(undefined, (value) => resolve(toScript(value)));
}

function mathFacade(initial: MathValue, writeBack?: (changed: Value) => void): object {
  let value: Value = initial;
  const assign = (name: string, part: Value): void => {
    value = writeMember(value, name, part);
    writeBack?.(value);
  };
  const facade = new Proxy(
    {},
    {
      get(_, name) {
        if (name === Symbol.toPrimitive || name === "toString") return () => stringify(value);
        if (typeof name !== "string") return undefined;
        const operator = OPERATORS.get(name);
        if (operator) return functionFacade(([other = null]) => operator(value, other));
        return toScript(findMember(value, name), (part) => assign(name, part));
      },
      set(_, name, part) {
        assign(String(name), fromScript(part));
        return true;
      },
    },
  );
  meanings.set(facade, () => value);
  return facade;
}
