// Lenient readers: files and documents may hold any value anywhere, so a value of another type
// reads as absent, and the caller supplies the default.
import { elementsOf, isList, isPackedNumbers } from "./packed.ts";
import { isCompound, isMath, type MathType, type Variant } from "./variant.ts";

export function asNumber(value: Variant | undefined): number | undefined {
  return typeof value === "number" || typeof value === "bigint" ? Number(value) : undefined;
}

/** A number that is finite even as a float32. */
export function asFinite(value: Variant | undefined): number | undefined {
  const number = asNumber(value);
  return number !== undefined && Number.isFinite(Math.fround(number)) ? number : undefined;
}

/** The member of an enumeration that has this number. */
export function asEnum<Member extends number>(
  value: Variant | undefined,
  members: Readonly<Record<string, Member>>,
): Member | undefined {
  const number = asNumber(value);
  return Object.values(members).find((member) => member === number);
}

export function asBoolean(value: Variant | undefined): boolean | undefined {
  if (typeof value === "boolean") return value;
  const number = asNumber(value);
  return number === undefined ? undefined : number !== 0;
}

/** The text of a String, StringName or NodePath. */
export function asText(value: Variant | undefined): string | undefined {
  if (typeof value === "string") return value;
  return isCompound(value) && "text" in value ? value.text : undefined;
}

export function asComponents(
  value: Variant | undefined,
  type: MathType,
): readonly number[] | undefined {
  return isMath(value) && value.type === type ? value.components : undefined;
}

/** The elements of an Array or a packed array. */
export function asItems(value: Variant | undefined): readonly Variant[] | undefined {
  return isList(value) ? elementsOf(value) : undefined;
}

/** The numbers of a packed array, or of an Array of numbers. May share the value's storage. */
export function asFloats(value: Variant | undefined): Float32Array | undefined {
  if (isPackedNumbers(value)) {
    const numbers: ArrayLike<number | bigint> = value.numbers;
    return numbers instanceof Float32Array ? numbers : Float32Array.from(numbers, Number);
  }
  const numbers = asItems(value)?.map(asNumber);
  return numbers?.every((item) => item !== undefined) ? Float32Array.from(numbers) : undefined;
}

export function asEntries(
  value: Variant | undefined,
): readonly (readonly [Variant, Variant])[] | undefined {
  return isCompound(value) && value.type === "Dictionary" ? value.entries : undefined;
}

/** A dictionary's value under a String or StringName key. The last of equal keys wins. */
export function field(value: Variant | undefined, name: string): Variant | undefined {
  return asEntries(value)?.findLast(([key]) => asText(key) === name)?.[1];
}
