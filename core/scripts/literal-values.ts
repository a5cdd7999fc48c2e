// What the front ends share for reading literals such as `Vector2(1, 2)` and `Color.RED`.
import { convertLike } from "../variant/convert.ts";
import { isPackedNumberType, listOf } from "../variant/packed.ts";
import { asItems } from "../variant/read.ts";
import { dictionary, isMathType, nodePath, stringName, type Variant } from "../variant/variant.ts";
import { constructMath, isMathPart } from "./library/construct-math.ts";

const ZEROS = new Map<string, Variant>([
  ["bool", false],
  ["int", 0n],
  ["float", 0],
  ["String", ""],
  ["StringName", stringName("")],
  ["NodePath", nodePath("")],
  ["Dictionary", dictionary({})],
]);

/** `literal` as a variable of that type holds it. With no literal, the type's zero. */
export function literalOfType(type: string, literal?: Variant): Variant {
  const zero = zeroOf(type.replace(/\[.*/, ""));
  if (literal === undefined || literal === null) return zero;
  if (type === "Color") return builtLiteral(type, [literal]) ?? zero;
  return convertLike(literal, zero) ?? zero;
}

/** A built-in type's constructor, given literals. */
export function builtLiteral(type: string, args: readonly Variant[]): Variant | undefined {
  if (isMathType(type)) {
    const parts = args.filter(isMathPart);
    return parts.length === args.length ? constructMath(type, parts) : undefined;
  }
  const zero = zeroOf(type);
  if (zero === null || args.length > 1) return undefined;
  if (args.length === 0) return zero;
  return asItems(zero) || typeof args[0] !== "object" ? convertLike(args[0]!, zero) : undefined;
}

function zeroOf(type: string): Variant {
  if (isMathType(type)) return constructMath(type, []) ?? null;
  if (type === "Array" || type === "PackedStringArray" || isPackedNumberType(type)) {
    return listOf(type, []);
  }
  return ZEROS.get(type) ?? null;
}
