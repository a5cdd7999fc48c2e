/**
 * Any value that Godot can hold. An `int` is a bigint and a `float` a number, because the
 * difference decides how a track interpolates. Values are immutable: share them freely.
 */
export type Variant =
  | null
  | boolean
  | bigint
  | number
  | string
  | MathValue
  | StringName
  | NodePathValue
  | ArrayValue
  | DictionaryValue
  | PackedNumbers
  | PackedStrings
  | ResourceReference
  | ObjectValue
  | OpaqueValue;

/** How many components each math type has. */
export const MATH_SIZES = {
  Vector2: 2,
  Vector2i: 2,
  Vector3: 3,
  Vector3i: 3,
  Vector4: 4,
  Vector4i: 4,
  Rect2: 4,
  Rect2i: 4,
  Quaternion: 4,
  Color: 4,
  Plane: 4,
  AABB: 6,
  Transform2D: 6,
  Basis: 9,
  Transform3D: 12,
  Projection: 16,
} as const;

export type MathType = keyof typeof MATH_SIZES;

export interface MathValue {
  readonly type: MathType;
  /** In the order of the text format: a Basis row by row, a Transform2D by column. */
  readonly components: readonly number[];
}

export interface StringName {
  readonly type: "StringName";
  readonly text: string;
}

export interface NodePathValue {
  readonly type: "NodePath";
  readonly text: string;
}

export interface ArrayValue {
  readonly type: "Array";
  readonly items: readonly Variant[];
  /** What stands between the brackets of a typed array: `int` for `Array[int]`. */
  readonly typing?: string;
}

export interface DictionaryValue {
  readonly type: "Dictionary";
  readonly entries: readonly (readonly [key: Variant, value: Variant])[];
  /** What stands between the brackets of a typed dictionary. */
  readonly typing?: string;
}

export type PackedNumberType =
  | "PackedByteArray"
  | "PackedInt32Array"
  | "PackedInt64Array"
  | "PackedFloat32Array"
  | "PackedFloat64Array"
  | "PackedVector2Array"
  | "PackedVector3Array"
  | "PackedVector4Array"
  | "PackedColorArray";

export interface PackedNumbers {
  readonly type: PackedNumberType;
  /** The components of all elements, one after another. */
  readonly numbers: Uint8Array | Int32Array | BigInt64Array | Float32Array | Float64Array;
}

export interface PackedStrings {
  readonly type: "PackedStringArray";
  readonly strings: readonly string[];
}

/** A resource as a file names it. Loading a scene turns these into objects. */
export interface ResourceReference {
  readonly type: "ExtResource" | "SubResource";
  readonly id: string;
}

/** A node or resource of a running scene. Never part of a file or document. */
export interface ObjectValue {
  readonly type: "Object";
  readonly object: GodotObject;
}

export interface GodotObject {
  readonly className: string;
  /** Undefined when the object has no such property. */
  get(property: string): Variant | undefined;
  set(property: string, value: Variant): void;
}

/** A literal that is kept but not understood, such as `Object(InputEventKey, ...)` or `RID()`. */
interface OpaqueValue {
  readonly type: "Opaque";
  readonly literal: string;
}

export type CompoundVariant = Extract<Variant, object>;
export type VariantType = "Nil" | "bool" | "int" | "float" | "String" | CompoundVariant["type"];

/** Godot's name for the type of `value`. */
export function typeOf(value: Variant): VariantType {
  switch (typeof value) {
    case "boolean":
      return "bool";
    case "bigint":
      return "int";
    case "number":
      return "float";
    case "string":
      return "String";
    default:
      return value === null ? "Nil" : value.type;
  }
}

export function isCompound(value: Variant | undefined): value is CompoundVariant {
  return typeof value === "object" && value !== null;
}

export function isMath(value: Variant | undefined): value is MathValue {
  return isCompound(value) && "components" in value;
}

export function isMathType(name: string): name is MathType {
  return Object.hasOwn(MATH_SIZES, name);
}

export function isIntegerMathType(type: MathType): boolean {
  return type.endsWith("i");
}

/** Makes a math value, with components stored as Godot stores them: int32 or float32. */
export function math(type: MathType, components: ArrayLike<number>): MathValue {
  const store = isIntegerMathType(type) ? (component: number) => component | 0 : Math.fround;
  // Sized ahead: an array that grows by `push` reserves room for seventeen.
  const stored = new Array<number>(components.length);
  for (let i = 0; i < components.length; i++) stored[i] = store(components[i]!);
  return { type, components: stored };
}

export function stringName(text: string): StringName {
  return { type: "StringName", text };
}

export function nodePath(text: string): NodePathValue {
  return { type: "NodePath", text };
}

export function array(items: readonly Variant[]): ArrayValue {
  return { type: "Array", items };
}

/** Makes a dictionary with String keys. */
export function dictionary(fields: Readonly<Record<string, Variant>>): DictionaryValue {
  return { type: "Dictionary", entries: Object.entries(fields) };
}
