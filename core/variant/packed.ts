import {
  type ArrayValue,
  isCompound,
  isMath,
  MATH_SIZES,
  type MathType,
  math,
  type PackedNumbers,
  type PackedNumberType,
  type PackedStrings,
  type Variant,
} from "./variant.ts";

export type ListValue = ArrayValue | PackedNumbers | PackedStrings;

const ELEMENT_TYPES: Record<PackedNumberType, "int" | "float" | MathType> = {
  PackedByteArray: "int",
  PackedInt32Array: "int",
  PackedInt64Array: "int",
  PackedFloat32Array: "float",
  PackedFloat64Array: "float",
  PackedVector2Array: "Vector2",
  PackedVector3Array: "Vector3",
  PackedVector4Array: "Vector4",
  PackedColorArray: "Color",
};

export function isPackedNumberType(name: string): name is PackedNumberType {
  return Object.hasOwn(ELEMENT_TYPES, name);
}

export function isPackedNumbers(value: Variant | undefined): value is PackedNumbers {
  return isCompound(value) && "numbers" in value;
}

export function isList(value: Variant | undefined): value is ListValue {
  return isCompound(value) && ("items" in value || "numbers" in value || "strings" in value);
}

export function elementTypeOf(type: PackedNumberType): "int" | "float" | MathType {
  return ELEMENT_TYPES[type];
}

/** How many numbers make one element. */
export function strideOf(type: PackedNumberType): number {
  const element = ELEMENT_TYPES[type];
  return element === "int" || element === "float" ? 1 : MATH_SIZES[element];
}

/** Makes a packed array from the components of its elements. */
export function packNumbers(
  type: PackedNumberType,
  numbers: ArrayLike<number> | ArrayLike<number | bigint>,
): PackedNumbers {
  if (type === "PackedInt64Array") {
    return { type, numbers: BigInt64Array.from(numbers, truncateToInt) };
  }
  const storage = allocate(type, numbers.length);
  for (let i = 0; i < numbers.length; i++) storage[i] = Number(numbers[i]);
  return { type, numbers: storage };
}

/** The elements of any kind of array. */
export function elementsOf(list: ListValue): readonly Variant[] {
  if (list.type === "Array") return list.items;
  if (list.type === "PackedStringArray") return list.strings;
  const element = ELEMENT_TYPES[list.type];
  const numbers: ArrayLike<number | bigint> = list.numbers;
  if (element === "int") return Array.from(numbers, BigInt);
  const floats = Array.from(numbers, Number);
  if (element === "float") return floats;
  const stride = MATH_SIZES[element];
  return Array.from({ length: floats.length / stride }, (_, i) =>
    math(element, floats.slice(i * stride, (i + 1) * stride)),
  );
}

/** The inverse of `elementsOf`. An element of the wrong type becomes zero or empty. */
export function listOf(type: ListValue["type"], elements: readonly Variant[]): ListValue {
  if (type === "Array") return { type, items: elements };
  if (type === "PackedStringArray") {
    return { type, strings: elements.map((item) => (typeof item === "string" ? item : "")) };
  }
  const stride = strideOf(type);
  const componentsOf = (item: Variant): readonly (number | bigint)[] => {
    if (isMath(item) && item.components.length === stride) return item.components;
    const isScalar = typeof item === "number" || typeof item === "bigint";
    return isScalar && stride === 1 ? [item] : new Array<number>(stride).fill(0);
  };
  return packNumbers(type, elements.flatMap(componentsOf));
}

/** Drops the fraction, as Godot's `int()` does. What is not finite gives 0. */
export function truncateToInt(value: number | bigint): bigint {
  if (typeof value === "bigint") return value;
  return Number.isFinite(value) ? BigInt.asIntN(64, BigInt(Math.trunc(value))) : 0n;
}

function allocate(
  type: PackedNumberType,
  length: number,
): Uint8Array | Int32Array | Float32Array | Float64Array {
  if (type === "PackedByteArray") return new Uint8Array(length);
  if (type === "PackedInt32Array") return new Int32Array(length);
  return type === "PackedFloat64Array" ? new Float64Array(length) : new Float32Array(length);
}
