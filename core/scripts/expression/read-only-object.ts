import { Node } from "../../scene/node.ts";
import { asObject, type SceneObject } from "../../scene/scene-object.ts";
import { asEntries, asItems, asText } from "../../variant/read.ts";
import { isCompound, isMath, type Variant } from "../../variant/variant.ts";
import { text } from "../library/arguments.ts";
import { Dictionary, Entity, isMathValue, ScriptError, type Value } from "../library/values.ts";

const GETTER = /^(get|is|has)_/;

/** A node or resource as an expression sees it: its properties and its built-in getters. */
export class ReadOnlyObject extends Entity {
  readonly className: string;
  readonly #object: SceneObject;

  constructor(object: SceneObject) {
    super();
    this.className = object.className;
    this.#object = object;
  }

  get(name: string): Value | undefined {
    const value = this.#object.get(name);
    return value === undefined ? undefined : toValue(value);
  }

  call(name: string, args: Value[]): Value {
    const object = this.#object;
    if (name === "get") return this.get(text(args[0])) ?? null;
    if (object instanceof Node && name === "get_parent") return toValue(object.parent?.asValue);
    if (object instanceof Node && (name === "get_node" || name === "get_node_or_null")) {
      return toValue(object.findNode(text(args[0]))?.asValue);
    }
    const method = GETTER.test(name) ? object.findMethod(name) : undefined;
    if (method) return toValue(method(args.map(toArgument)));
    throw new ScriptError(`previews let an expression read properties, but not call ${name}()`);
  }

  override equals(other: Entity): boolean {
    return other instanceof ReadOnlyObject && other.#object === this.#object;
  }
}

export function toValue(value: Variant | undefined): Value {
  if (!isCompound(value) || isMath(value)) return value ?? null;
  const object = asObject(value);
  if (object) return new ReadOnlyObject(object);
  const entries = asEntries(value)?.map(([key, item]) => [toValue(key), toValue(item)] as const);
  if (entries) return new Dictionary(entries);
  return asText(value) ?? asItems(value)?.map(toValue) ?? null;
}

function toArgument(value: Value): Variant {
  return typeof value !== "object" || isMathValue(value) ? value : null;
}
