// The engine's constants that effects are likely to use.
import { TAU } from "../../math/scalar.ts";
import { isMathType, MATH_SIZES, type MathValue, math } from "../../variant/variant.ts";
import { parseColor } from "./color-names.ts";
import { constructMath } from "./construct-math.ts";

/** In the order of Godot's `Variant.Type`. */
export const TYPE_NAMES: readonly string[] = `Nil bool int float String Vector2 Vector2i Rect2
  Rect2i Vector3 Vector3i Transform2D Vector4 Vector4i Plane Quaternion AABB Basis Transform3D
  Projection Color StringName NodePath RID Object Callable Signal Dictionary Array PackedByteArray
  PackedInt32Array PackedInt64Array PackedFloat32Array PackedFloat64Array PackedStringArray
  PackedVector2Array PackedVector3Array PackedColorArray PackedVector4Array`.split(/\s+/);

/** Each prefix, and the names that follow it from 0 upwards. A bar parts two names of one number. */
const ENUMS: Readonly<Record<string, string>> = {
  TRANS_: "LINEAR SINE QUINT QUART QUAD EXPO ELASTIC CUBIC CIRC BOUNCE BACK SPRING",
  EASE_: "IN OUT IN_OUT OUT_IN",
  TWEEN_PROCESS_: "PHYSICS IDLE",
  TWEEN_PAUSE_: "BOUND STOP PROCESS",
  PROCESS_MODE_: "INHERIT PAUSABLE WHEN_PAUSED ALWAYS DISABLED",
  EULER_ORDER_: "XYZ XZY YXZ YZX ZXY ZYX",
  AXIS_: "X Y Z W",
  SIDE_: "LEFT TOP RIGHT BOTTOM",
  HORIZONTAL_ALIGNMENT_: "LEFT CENTER RIGHT FILL",
  VERTICAL_ALIGNMENT_: "TOP CENTER BOTTOM FILL",
  MOUSE_FILTER_: "STOP PASS IGNORE",
  LOOP_: "NONE LINEAR PINGPONG",
  TRANSPARENCY_: "DISABLED ALPHA ALPHA_SCISSOR ALPHA_HASH ALPHA_DEPTH_PRE_PASS",
  SHADING_MODE_: "UNSHADED PER_PIXEL PER_VERTEX",
  BLEND_MODE_: "MIX ADD SUB MUL PREMULT_ALPHA",
  BILLBOARD_: "DISABLED ENABLED FIXED_Y PARTICLES",
  CULL_: "BACK FRONT DISABLED",
  SHADOW_CASTING_SETTING_: "OFF ON DOUBLE_SIDED SHADOWS_ONLY",
  EMISSION_SHAPE_: "POINT SPHERE SPHERE_SURFACE BOX|RECTANGLE POINTS DIRECTED_POINTS RING",
  ONE_SHOT_REQUEST_: "NONE FIRE ABORT FADE_OUT",
  "": "OK FAILED",
};

export const ConnectFlag = { deferred: 1, oneShot: 4 } as const;

const NUMBERS = new Map<string, bigint | number>([
  ["PI", Math.PI],
  ["TAU", TAU],
  ["INF", Number.POSITIVE_INFINITY],
  ["NAN", Number.NaN],
  ["CONNECT_DEFERRED", BigInt(ConnectFlag.deferred)],
  ["CONNECT_PERSIST", 2n],
  ["CONNECT_ONE_SHOT", BigInt(ConnectFlag.oneShot)],
  ["CONNECT_REFERENCE_COUNTED", 8n],
  ...TYPE_NAMES.map((name, index) => [typeConstantOf(name), BigInt(index)] as const),
  ...Object.entries(ENUMS).flatMap(([prefix, names]) =>
    names
      .split(" ")
      .flatMap((alike, index) =>
        alike.split("|").map((name) => [prefix + name, BigInt(index)] as const),
      ),
  ),
]);

/** The axis and sign of each direction, by the number of dimensions. */
const DIRECTIONS: Readonly<Record<number, Readonly<Record<string, readonly [number, number]>>>> = {
  2: { LEFT: [0, -1], RIGHT: [0, 1], UP: [1, -1], DOWN: [1, 1] },
  3: {
    ...{ LEFT: [0, -1], RIGHT: [0, 1], UP: [1, 1], DOWN: [1, -1], FORWARD: [2, -1], BACK: [2, 1] },
    ...{ MODEL_LEFT: [0, 1], MODEL_RIGHT: [0, -1], MODEL_TOP: [1, 1], MODEL_BOTTOM: [1, -1] },
    ...{ MODEL_FRONT: [2, 1], MODEL_REAR: [2, -1] },
  },
};
const FILLS: Readonly<Record<string, number>> = { ZERO: 0, ONE: 1, INF: Number.POSITIVE_INFINITY };

export const GLOBAL_CONSTANT_NAMES: readonly string[] = [...NUMBERS.keys()];

/** `Color.RED` or `Tween.EASE_IN`. The owner of a global constant is "". */
export function constantOf(owner: string, name: string): MathValue | bigint | number | undefined {
  if (!/^[A-Z][A-Z\d_]*$/.test(name)) return undefined;
  if (!isMathType(owner)) return NUMBERS.get(name);
  if (name === "IDENTITY") return constructMath(owner, []);
  if (owner === "Color") {
    const color = parseColor(name);
    return color && math(owner, color);
  }
  if (!owner.startsWith("Vector")) return undefined;
  const size = MATH_SIZES[owner];
  const components = new Array<number>(size).fill(FILLS[name] ?? 0);
  const direction = DIRECTIONS[size]?.[name];
  if (direction) return math(owner, components.with(...direction));
  return name in FILLS ? math(owner, components) : NUMBERS.get(name);
}

function typeConstantOf(type: string): string {
  return `TYPE_${type.replace(/(?<=.)(?=[A-Z][a-z])/g, "_").toUpperCase()}`;
}
