// `a.b`, `a[b]` and `a.b()` on any value.
import { getMember, withMember } from "../../variant/members.ts";
import { MATH_SIZES, type MathValue, type Variant } from "../../variant/variant.ts";
import { text } from "../library/arguments.ts";
import { callBuiltIn, findBuiltInMethod } from "../library/call-built-in.ts";
import { indexIn } from "../library/collection-methods.ts";
import { toElementOf } from "../library/convert-type.ts";
import { stringify } from "../library/stringify.ts";
import {
  Dictionary,
  Entity,
  isMathValue,
  isNumber,
  ScriptError,
  typeNameOf,
  unsupported,
  type Value,
} from "../library/values.ts";
import { Callable } from "./callable.ts";

/** The path that `get_node` last failed to find: the likely reason for a null. */
export const lastMissed: { path: string | undefined } = { path: undefined };

export function findMember(value: Value, name: string): Value | undefined {
  if (value instanceof Entity) return value.get(name);
  let member: Value | undefined;
  if (value instanceof Dictionary) member = value.get(name);
  else if (isMathValue(value)) member = getMember(value, name) as Value | undefined;
  const method = member === undefined && findBuiltInMethod(value, name);
  return method ? new Callable({ object: undefined }, method) : member;
}

export function readMember(value: Value, name: string): Value {
  const member = findMember(notNull(value, `read ${name}`), name);
  if (member !== undefined) return member;
  if (value instanceof Entity) unsupported(`${value.className}.${name}`);
  throw new ScriptError(`this ${typeNameOf(value)} has no "${name}"`);
}

/** Gives what to keep in place of `value`: a changed copy, or the same thing changed. */
export function writeMember(value: Value, name: string, member: Value): Value {
  if (value instanceof Entity) value.set(name, member);
  else if (value instanceof Dictionary) value.set(name, member);
  else {
    const whole = notNull(value, `set ${name}`);
    const changed = isMathValue(whole) && withMember(whole, name, member as Variant);
    if (changed) return changed as MathValue;
    throw new ScriptError(`${typeNameOf(value)}.${name} cannot be set to ${typeNameOf(member)}`);
  }
  return value;
}

export function readIndex(value: Value, index: Value): Value {
  if (Array.isArray(value)) return value[indexIn(value, index)]!;
  if (typeof value === "string") return readIndex([...value], index);
  if (!(value instanceof Dictionary)) return readMember(value, nameAt(value, index));
  const item = value.get(index);
  if (item === undefined) throw new ScriptError(`the dictionary has no key ${stringify(index)}`);
  return item;
}

export function writeIndex(value: Value, index: Value, item: Value): Value {
  if (typeof value === "string")
    return [...value].with(indexIn([...value], index), text(item)).join("");
  if (Array.isArray(value)) value[indexIn(value, index)] = toElementOf(value, item);
  else if (value instanceof Dictionary) value.set(index, item);
  else return writeMember(value, nameAt(value, index), item);
  return value;
}

export function callMethod(value: Value, name: string, args: Value[]): Value {
  if (value instanceof Entity) return value.call(name, args);
  return callBuiltIn(notNull(value, `call ${name}()`), name, args);
}

/** Follows a path such as `modulate:a`. */
export function readPath(object: Value, path: string): Value {
  return namesIn(path).reduce(readMember, object);
}

export function writePath(object: Value, path: string, value: Value): void {
  const put = (holder: Value, [name = "", ...rest]: string[]): Value => {
    if (rest.length === 0) return writeMember(holder, name, value);
    const part = readMember(holder, name);
    const changed = put(part, rest);
    return changed === part ? holder : writeMember(holder, name, changed);
  };
  put(object, namesIn(path));
}

function namesIn(path: string): string[] {
  return path.split(":").filter(Boolean);
}

function nameAt(value: Value, index: Value): string {
  if (!isMathValue(value) || !isNumber(index)) return text(index);
  const names =
    value.type === "Transform2D"
      ? ["x", "y", "origin"]
      : [...(value.type === "Color" ? "rgba" : "xyzw")];
  return names[indexIn(names.slice(0, MATH_SIZES[value.type]), index)]!;
}

function notNull(value: Value, action: string): Value {
  if (value !== null) return value;
  const hint = lastMissed.path === undefined ? "" : `; there is no node "${lastMissed.path}"`;
  throw new ScriptError(`cannot ${action} on null${hint}`);
}
