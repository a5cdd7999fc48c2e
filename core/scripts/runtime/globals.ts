// The names that every script can use, in any language.
import { type Functions, lookUp, text } from "../library/arguments.ts";
import { constantOf } from "../library/constants.ts";
import { construct, isOfType, isPlainType } from "../library/convert-type.ts";
import { GLOBAL_FUNCTIONS } from "../library/global-functions.ts";
import { stringify } from "../library/stringify.ts";
import { Entity, type Value } from "../library/values.ts";
import { Callable, EMPTY_CALLABLE } from "./callable.ts";
import { EngineClass } from "./engine-class.ts";
import { GodotObject } from "./godot-object.ts";
import { ask, log } from "./host-link.ts";
import { currentPlace } from "./running.ts";
import { perform } from "./scene-handle.ts";
import { ScriptReference } from "./script-reference.ts";

function printer(level: Parameters<typeof log>[0], separator = ""): Functions[string] {
  return (...values) => log(level, values.map(stringify).join(separator));
}

export const PRINTERS: Functions = {
  print: printer("print"),
  prints: printer("print", " "),
  printt: printer("print", "\t"),
  printraw: printer("print"),
  print_rich: printer("print"),
  print_debug: printer("print"),
  print_verbose: () => {},
  printerr: printer("error"),
  push_error: printer("error"),
  push_warning: printer("warning"),
};

export const FUNCTIONS: Functions = {
  ...GLOBAL_FUNCTIONS,
  ...PRINTERS,
  load,
  preload: load,
  is_instance_of: (value, type) => type instanceof Entity && isOfType(value, type.className),
  Callable: (object, method) =>
    object instanceof GodotObject ? object.callable(text(method)) : (object ?? EMPTY_CALLABLE),
  Signal: (object, name) => (object instanceof GodotObject ? object.signal(text(name)) : null),
};

export function findFunction(name: string): ((args: Value[]) => Value) | undefined {
  const found = lookUp(FUNCTIONS, name);
  if (found) return (args) => found(...args) ?? null;
  return isPlainType(name) ? (args) => construct(name, args) : undefined;
}

/** A constant, a class or a function, as a value. */
export function findGlobal(name: string): Value | undefined {
  const known = constantOf("", name) ?? EngineClass.find(name);
  if (known !== undefined) return known;
  const invoke = findFunction(name);
  if (invoke) return new Callable({ object: undefined, method: name }, invoke);
  const file = /^[A-Z]/.test(name) ? ask("findClass", name) : undefined;
  return file === undefined ? undefined : new ScriptReference(file);
}

function load(given: Value): Value {
  const path = ask("resolve", currentPlace().file, text(given));
  return /\.(gd|ts|cs)$/.test(path) ? new ScriptReference(path) : perform(undefined, "load", path)!;
}
