import { constructMath } from "./construct-math.ts";
import {
  Dictionary,
  Entity,
  isMathValue,
  isNumber,
  ScriptError,
  typeNameOf,
  type Value,
} from "./values.ts";

/** Whether `if value:` holds. */
export function isTruthy(value: Value | undefined): boolean {
  if (typeof value !== "object" || value === null) return Boolean(value) || Number.isNaN(value);
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof Dictionary) return value.size > 0;
  if (value instanceof Entity) return value.isValid;
  return isMathValue(value) ? !isSame(value, constructMath(value.type, [])!) : value.text !== "";
}

/** The operator `==`, by which 1 equals 1.0 and a freed object equals null. */
export function isEqual(a: Value, b: Value): boolean {
  if (isNumber(a) && isNumber(b)) return typeof a === typeof b ? a === b : Number(a) === Number(b);
  if (a instanceof Entity && b === null) return !a.isValid;
  if (b instanceof Entity && a === null) return !b.isValid;
  return isSame(a, b);
}

/** Equal in type too, as `match` and the searches of arrays have it. */
export function isSame(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => isSame(item, b[i]!));
  }
  if (a instanceof Dictionary) {
    if (!(b instanceof Dictionary) || a.size !== b.size) return false;
    return a.entries.every(([key, item]) => b.get(key) !== undefined && isSame(item, b.get(key)!));
  }
  if (a instanceof Entity) return b instanceof Entity && a.equals(b);
  if (!isMathValue(a)) return "text" in b && a.text === b.text;
  return isMathValue(b) && a.type === b.type && a.components.every((c, i) => c === b.components[i]);
}

/** Negative, zero or positive; NaN where a NaN is compared. */
export function compare(a: Value, b: Value): number {
  const isOrdered = typeof a === typeof b ? typeof a !== "object" : isNumber(a) && isNumber(b);
  if (isOrdered) return a! < b! ? -1 : a! > b! ? 1 : isEqual(a, b) ? 0 : Number.NaN;
  const [first, second] = [sequenceOf(a), sequenceOf(b)];
  if (!first || !second) {
    throw new ScriptError(`${typeNameOf(a)} and ${typeNameOf(b)} cannot be put in order`);
  }
  for (let i = 0; i < Math.min(first.length, second.length); i++) {
    const order = compare(first[i]!, second[i]!);
    if (order !== 0) return order;
  }
  return first.length - second.length;
}

function sequenceOf(value: Value): readonly Value[] | undefined {
  if (Array.isArray(value)) return value;
  return isMathValue(value) && value.type.startsWith("Vector") ? value.components : undefined;
}
