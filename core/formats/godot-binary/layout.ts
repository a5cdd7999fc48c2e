// The numbers of Godot's binary resource format.
import type { MathType, PackedNumberType, Variant } from "../../variant/variant.ts";

export const PLAIN_MAGIC = "RSRC";
export const COMPRESSED_MAGIC = "RSCC";
export const NEWEST_FORMAT = 6;
export const RESERVED_BYTES = 44;
export const TOP_BIT = 0x8000_0000;
export const ABSOLUTE_PATH_BIT = 0x8000;

export const Flag = { indexedResources: 1, uids: 2, doubleReals: 4, scriptClass: 8 } as const;

export const Tag = {
  nil: 1,
  bool: 2,
  int32: 3,
  real: 4,
  string: 5,
  nodePath: 22,
  rid: 23,
  object: 24,
  dictionary: 26,
  array: 30,
  strings: 34,
  int64: 40,
  float64: 41,
  callable: 42,
  signal: 43,
  stringName: 44,
} as const;

export const ObjectKind = { none: 0, byPath: 1, internal: 2, external: 3 } as const;

export const MATH_TAGS: Readonly<Record<MathType, number>> = {
  Vector2: 10,
  Rect2: 11,
  Vector3: 12,
  Plane: 13,
  Quaternion: 14,
  AABB: 15,
  Basis: 16,
  Transform3D: 17,
  Transform2D: 18,
  Color: 20,
  Vector2i: 45,
  Rect2i: 46,
  Vector3i: 47,
  Vector4: 50,
  Vector4i: 51,
  Projection: 52,
};

export const PACKED_TAGS: Readonly<Record<PackedNumberType, number>> = {
  PackedByteArray: 31,
  PackedInt32Array: 32,
  PackedFloat32Array: 33,
  PackedVector3Array: 35,
  PackedColorArray: 36,
  PackedVector2Array: 37,
  PackedInt64Array: 48,
  PackedFloat64Array: 49,
  PackedVector4Array: 53,
};

/** What a file says of itself, beyond its content. A rewritten file says the same. */
export interface BinaryVersion {
  readonly major: number;
  readonly minor: number;
  readonly format: number;
  readonly flags: number;
}

/** Godot 4.0's, which every later version reads. */
export const GODOT_4_BINARY: BinaryVersion = {
  major: 4,
  minor: 0,
  format: 5,
  flags: Flag.indexedResources | Flag.uids,
};

export type Properties = ReadonlyMap<string, Variant>;

/** The bytes that bring `length` to a multiple of four. */
export function paddingAfter(length: number): number {
  return -length & 3;
}
