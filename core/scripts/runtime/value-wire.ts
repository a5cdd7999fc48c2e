import { isMathType, math, nodePath } from "../../variant/variant.ts";
import { typedArray } from "../library/convert-type.ts";
import { Dictionary, Entity, ScriptError, typeNameOf, type Value } from "../library/values.ts";
import { floatFromWire, floatToWire, MAX_WIRE_DEPTH, TOO_DEEP, type Wire } from "../wire.ts";

/** An object that the host has too. */
interface Shared {
  readonly number: number;
}

/** What lives in the isolate alone, such as a callable, crosses as its description. */
export function toWire(value: Value, depth = 0): Wire {
  if (depth > MAX_WIRE_DEPTH) throw new ScriptError(TOO_DEEP);
  if (typeof value === "bigint") return ["int", String(value)];
  if (typeof value === "number") return floatToWire(value);
  if (typeof value !== "object" || value === null) return value;
  const inner = (item: Value): Wire => toWire(item, depth + 1);
  if (Array.isArray(value)) return [typeNameOf(value), ...value.map(inner)];
  if (value instanceof Dictionary) return ["Dictionary", ...value.entries.flat().map(inner)];
  if (!(value instanceof Entity)) {
    return [value.type, ...("text" in value ? [value.text] : value.components.map(floatToWire))];
  }
  return isShared(value) ? ["Object", value.number] : ["Opaque", `<${value.className}>`];
}

export function fromWire(wire: Wire, objectOf: (number: number) => Entity): Value {
  if (typeof wire !== "object" || wire === null) return wire;
  const [first, ...parts] = wire;
  const tag = String(first);
  if (tag === "int") return BigInt(String(parts[0]));
  if (tag === "float") return floatFromWire(wire);
  if (tag === "NodePath") return nodePath(String(parts[0]));
  if (tag === "Object") return objectOf(Number(parts[0]));
  if (tag === "Opaque") return null;
  if (isMathType(tag)) return math(tag, parts.map(floatFromWire));
  const items = parts.map((part) => fromWire(part, objectOf));
  if (tag !== "Dictionary") return typedArray(tag, items);
  return new Dictionary(items.flatMap((key, i) => (i % 2 ? [] : [[key, items[i + 1]!] as const])));
}

function isShared(entity: Entity): entity is Entity & Shared {
  return "number" in entity;
}
