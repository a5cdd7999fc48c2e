import { type MathType, type MathValue, math } from "../../variant/variant.ts";
import { lookUp, type Methods } from "./arguments.ts";
import { ARRAY_METHODS, DICTIONARY_METHODS } from "./collection-methods.ts";
import { COLOR_METHODS } from "./color-methods.ts";
import type { MathMethods } from "./math-methods.ts";
import { BOX_METHODS, PLANE_METHODS } from "./shape-methods.ts";
import { NODE_PATH_METHODS, STRING_METHODS } from "./string-methods.ts";
import {
  BASIS_METHODS,
  QUATERNION_METHODS,
  TRANSFORM2D_METHODS,
  TRANSFORM3D_METHODS,
} from "./transform-methods.ts";
import { Dictionary, Entity, isMathValue, typeNameOf, unsupported, type Value } from "./values.ts";
import { COMMON_METHODS, VECTOR2_METHODS, VECTOR3_METHODS } from "./vector-methods.ts";

type Method = (args: Value[]) => Value;

const OWN_METHODS: Partial<Record<MathType, MathMethods>> = {
  Vector2: VECTOR2_METHODS,
  Vector2i: VECTOR2_METHODS,
  Vector3: VECTOR3_METHODS,
  Color: COLOR_METHODS,
  Quaternion: QUATERNION_METHODS,
  Basis: BASIS_METHODS,
  Transform2D: TRANSFORM2D_METHODS,
  Transform3D: TRANSFORM3D_METHODS,
  Rect2: BOX_METHODS,
  Rect2i: BOX_METHODS,
  AABB: BOX_METHODS,
  Plane: PLANE_METHODS,
};
/** On integer vectors and rectangles, these give ints. */
const COUNTING = /^(length_squared|distance_squared_to|get_area)$/;

/** Calls a method of a value that is not an object. */
export function callBuiltIn(self: Value, name: string, args: Value[]): Value {
  const method = findBuiltInMethod(self, name) ?? unsupported(`${typeNameOf(self)}.${name}()`);
  return method(args);
}

export function findBuiltInMethod(self: Value, name: string): Method | undefined {
  if (typeof self === "string") return bound(STRING_METHODS, self, name);
  if (typeof self !== "object" || self === null || self instanceof Entity) return undefined;
  if (Array.isArray(self)) return bound(ARRAY_METHODS, self, name);
  if (self instanceof Dictionary) return bound(DICTIONARY_METHODS, self, name);
  return isMathValue(self) ? mathMethod(self, name) : bound(NODE_PATH_METHODS, self, name);
}

function bound<Self>(methods: Methods<Self>, self: Self, name: string): Method | undefined {
  const method = lookUp(methods, name);
  return method && ((args) => method(self, ...args) ?? null);
}

function mathMethod({ type, components }: MathValue, name: string): Method | undefined {
  const method = lookUp(OWN_METHODS[type] ?? {}, name) ?? lookUp(COMMON_METHODS, name);
  if (!method) return undefined;
  return (args) => {
    const result = method(components, ...args);
    if (Array.isArray(result)) return math(type, result as number[]);
    if (typeof result !== "number") return result as Value;
    return type.endsWith("i") && COUNTING.test(name) ? BigInt(result) : Math.fround(result);
  };
}
