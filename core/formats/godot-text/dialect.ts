/** What differs between the ways in which values are spelled. Readers take every spelling. */
export interface Dialect {
  /** The first header's `format`: 2 is Godot 3; 3 and 4 are Godot 4. */
  readonly format: number;
  /** Godot shortens a float that happens to be a float32, so it reads back slightly changed. */
  readonly floats: "as Godot" | "exact";
}

export const GODOT_4: Dialect = { format: 3, floats: "as Godot" };

/** Godot 3's names for types that Godot 4 renamed. */
export const GODOT_3_TYPE_NAMES: ReadonlyMap<string, string> = new Map([
  ["Quaternion", "Quat"],
  ["Transform3D", "Transform"],
  ["PackedByteArray", "PoolByteArray"],
  ["PackedInt32Array", "PoolIntArray"],
  ["PackedFloat32Array", "PoolRealArray"],
  ["PackedStringArray", "PoolStringArray"],
  ["PackedVector2Array", "PoolVector2Array"],
  ["PackedVector3Array", "PoolVector3Array"],
  ["PackedColorArray", "PoolColorArray"],
]);

/** Godot 2's names, which the Blender exporter still writes into .escn files. */
export const OLDER_TYPE_NAMES: ReadonlyMap<string, string> = new Map([
  ["AABB", "Rect3"],
  ["Basis", "Matrix3"],
  ["Transform2D", "Matrix32"],
  ["PackedByteArray", "ByteArray"],
  ["PackedInt32Array", "IntArray"],
  ["PackedFloat32Array", "FloatArray"],
  ["PackedStringArray", "StringArray"],
  ["PackedVector2Array", "Vector2Array"],
  ["PackedVector3Array", "Vector3Array"],
  ["PackedColorArray", "ColorArray"],
]);
