import { constantOf, GLOBAL_CONSTANT_NAMES } from "../../library/constants.ts";
import { construct, isOfType, isPlainType } from "../../library/convert-type.ts";
import { Dictionary, type Entity, type Value } from "../../library/values.ts";
import { EngineClass } from "../engine-class.ts";
import { FUNCTIONS, findFunction, PRINTERS } from "../globals.ts";
import { fromScript, functionFacade, readEntity, toScript } from "./facade.ts";

const CONSTANT_NAMES = new Set(GLOBAL_CONSTANT_NAMES);

/** While a script's class is being constructed, the `this` that its base class is to give it. */
export const construction: { makeSelf: ((prototype: object) => object) | undefined } = {
  makeSelf: undefined,
};

/** Defines those of Godot's globals that a script mentions. JavaScript's own names stay as they are. */
export function defineGlobalsFor(javascript: string): void {
  for (const name of new Set(javascript.match(/\b[A-Za-z]\w*/g))) {
    const value = name in globalThis ? undefined : globalFor(name);
    if (value !== undefined) Reflect.set(globalThis, name, value);
  }
  const print = globalFor("prints");
  Reflect.set(globalThis, "console", { log: print, info: print, warn: print, error: print });
}

function globalFor(name: string): unknown {
  if (CONSTANT_NAMES.has(name)) return toScript(constantOf("", name));
  const engineClass = EngineClass.find(name);
  if (engineClass) return classFacade(engineClass);
  if (!Object.hasOwn(FUNCTIONS, name)) return undefined;
  const invoke = findFunction(name)!;
  const showsNumbers = name === "str" || name in PRINTERS;
  return functionFacade(showsNumbers ? (args) => invoke(args.map(withInts)) : invoke);
}

/** JavaScript has one kind of number, and would print 3 as "3.0". */
function withInts(value: Value): Value {
  if (Array.isArray(value)) return value.map(withInts);
  if (value instanceof Dictionary) {
    return new Dictionary(value.entries.map(([key, item]) => [key, withInts(item)]));
  }
  return Number.isSafeInteger(value) ? BigInt(value as number) : value;
}

/** It can be extended, called with or without `new`, and used with `instanceof`. */
function classFacade(engineClass: Entity): object {
  const { className } = engineClass;
  const make = functionFacade((args) =>
    isPlainType(className) ? construct(className, args) : engineClass.call("new", args),
  );
  const facade: object = new Proxy(class {}, {
    apply: (_, __, args) => make(...args),
    construct(_, args, made) {
      const { makeSelf } = construction;
      if (made === facade || !makeSelf) return make(...args) as object;
      construction.makeSelf = undefined;
      return makeSelf(made.prototype);
    },
    get(target, name, receiver) {
      if (name === Symbol.hasInstance && receiver === facade) {
        return (value: unknown) => isOfType(fromScript(value), className);
      }
      const isOwn = typeof name === "symbol" || name in target;
      return isOwn ? Reflect.get(target, name, receiver) : readEntity(engineClass, name);
    },
  });
  return facade;
}
