// What compiled GDScript calls. `owner` is always the class whose code is running.
import { nodePath } from "../../../variant/variant.ts";
import { refuse } from "../../library/arguments.ts";
import { isSame, isTruthy } from "../../library/compare.ts";
import {
  construct,
  convertLike,
  convertTo,
  isOfType,
  isPlainType,
} from "../../library/convert-type.ts";
import { range } from "../../library/global-functions.ts";
import { operate, operateOn } from "../../library/operators.ts";
import {
  Dictionary,
  Entity,
  isNumber,
  isPacked,
  unsupported,
  type Value,
} from "../../library/values.ts";
import { Callable } from "../callable.ts";
import { findFunction, findGlobal } from "../globals.ts";
import { callMethod, readIndex, readMember, writeIndex, writeMember } from "../members.ts";
import { running } from "../running.ts";
import { SceneHandle } from "../scene-handle.ts";
import type { ClassDefinition, Routine } from "./definitions.ts";
import { GdscriptClass, instances } from "./gdscript-class.ts";
import { runRoutine } from "./run-routine.ts";
import { type VariableStore, zeroOf } from "./variable-store.ts";

type Self = Entity | undefined;

const INTRINSICS = {
  running,
  isTruthy,
  isSame,
  operate,
  operateOn,
  convertTo,
  convertLike,
  readMember,
  writeMember,
  readIndex,
  writeIndex,
  callMethod,
  nodePath,
  range,
  Dictionary,
  iterate,
  readName,
  callName,
  callSuper,
  isOf,
  cast,
  zero: (owner: GdscriptClass, type: string): Value => zeroOf(type, owner.isEnum),
  /** Whether a change to a part of this has to be written back to where it came from. */
  isCopy: (value: Value): boolean =>
    !(value instanceof Entity || value instanceof Dictionary || Array.isArray(value)) ||
    isPacked(value),
  selfOf: (self: Self): Entity => self ?? unsupported("self in static code"),
  writeName(owner: GdscriptClass, self: Self, name: string, value: Value): void {
    const variables = storeOf(owner, self, name);
    if (variables) variables.set(name, value);
    else (self ?? owner).set(name, value);
  },
  /** Inside a variable's own accessors, its name means the stored value. */
  storeOf,
  lambda(owner: GdscriptClass, self: Self, routine: Routine, captures: Value[]): Callable {
    const activation = { owner, self, captures, actor: running.actor };
    return new Callable({ object: self }, (args) => runRoutine(routine, activation, args));
  },
};

export function defineGdscript(
  file: string,
  javascript: string,
  base?: GdscriptClass,
): GdscriptClass {
  const definition: ClassDefinition = new Function("gd", javascript)(INTRINSICS);
  return new GdscriptClass(file, definition, { base });
}

function storeOf(owner: GdscriptClass, self: Self, name: string): VariableStore | undefined {
  const variables = self && instances.get(self)?.variables;
  return variables?.has(name) ? variables : owner.findStatics(name);
}

function readName(owner: GdscriptClass, self: Self, name: string): Value {
  const variables = storeOf(owner, self, name);
  if (variables) return variables.get(name);
  const own = (): Value | undefined => (self ?? owner).get(name);
  // Asking the scene costs the most, and its properties are never capitalised.
  const lookups = /^[A-Z]/.test(name) ? [findGlobal, own] : [own, findGlobal];
  let value = owner.findConstant(name);
  for (const lookUp of lookups) if (value === undefined) value = lookUp(name);
  return value === undefined ? unsupported(name) : value;
}

function callName(owner: GdscriptClass, self: Self, name: string, args: Value[]): Value {
  const actual = (self && instances.get(self)?.script) ?? owner;
  const method = actual.findMethod(name, self) ?? findFunction(name);
  return method ? method(args) : (self ?? owner).call(name, args);
}

function callSuper(owner: GdscriptClass, self: Self, name: string, args: Value[]): Value {
  const method = owner.findSuper(name, self);
  if (method) return method(args);
  if (name.startsWith("_")) return null;
  return self instanceof SceneHandle ? self.callEngine(name, args) : unsupported(`super.${name}()`);
}

function isOf(owner: GdscriptClass, value: Value, type: string): boolean {
  const named = isPlainType(type) ? undefined : owner.findType(type);
  if (named instanceof Dictionary) return typeof value === "bigint";
  return isOfType(value, named instanceof Entity ? named.className : type);
}

function cast(owner: GdscriptClass, value: Value, type: string): Value {
  if (typeof value === "string" && /^(int|float)$/.test(type)) return construct(type, [value]);
  if (isPlainType(type)) return convertTo(type, value);
  if (isNumber(value)) return convertTo("int", value);
  return isOf(owner, value, type) ? value : null;
}

function* iterate(items: Value): Generator<Value> {
  if (Array.isArray(items) || typeof items === "string") yield* items;
  else if (items instanceof Dictionary) yield* items.entries.map(([key]) => key);
  else if (typeof items === "bigint") yield* range([items]);
  else if (typeof items === "number") for (let at = 0; at < items; at++) yield at;
  else refuse(items, "something to loop over");
}
