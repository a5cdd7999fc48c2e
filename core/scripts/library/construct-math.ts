import {
  basisFromColumns,
  basisFromQuaternion,
  IDENTITY_BASIS,
  quaternionOf,
  rotationOf,
} from "../../math/basis.ts";
import { IDENTITY_QUATERNION, quaternionFromAxisAngle } from "../../math/quaternion.ts";
import { EPSILON } from "../../math/scalar.ts";
import { compose2D, IDENTITY_2D } from "../../math/transform-2d.ts";
import { IDENTITY_3D } from "../../math/transform-3d.ts";
import { cross, dot, length, normalize, subtract, type Vector } from "../../math/vector.ts";
import { isMath, MATH_SIZES, type MathType, type MathValue, math } from "../../variant/variant.ts";
import { parseColor } from "./color-names.ts";

type Part = MathValue | string | number | bigint | boolean | null;
type Build = (...parts: Vector[]) => Vector;

const DEFAULTS: Partial<Record<MathType, Vector>> = {
  Quaternion: IDENTITY_QUATERNION,
  Color: [0, 0, 0, 1],
  Basis: IDENTITY_BASIS,
  Transform2D: IDENTITY_2D,
  Transform3D: IDENTITY_3D,
  Projection: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
};

/** By type and the sizes of the arguments. Any other form lists the components in order. */
const FORMS: Readonly<Record<string, Build>> = {
  "Color 1": ([code]) => [24, 16, 8, 0].map((shift) => ((code! >>> shift) & 255) / 255),
  "Color 1 1 1": (...channels) => [...channels.flat(), 1],
  "Color 4 1": (color, [alpha]) => color.with(3, alpha!),
  "Quaternion 9": (basis) => quaternionOf(rotationOf(basis)),
  "Quaternion 3 1": (axis, [angle]) => quaternionFromAxisAngle(axis, angle!),
  "Quaternion 3 3": shortestArc,
  "Basis 4": basisFromQuaternion,
  "Basis 3 1": (axis, [angle]) => basisFromQuaternion(quaternionFromAxisAngle(axis, angle!)),
  "Basis 3 3 3": basisFromColumns,
  "Transform2D 1 2": ([rotation], position) =>
    compose2D({ rotation: rotation!, position, scale: [1, 1], skew: 0 }),
  "Transform2D 1 2 1 2": ([rotation], scale, [skew], position) =>
    compose2D({ rotation: rotation!, position, scale, skew: skew! }),
  "Transform3D 4 3": (rotation, origin) => [...basisFromQuaternion(rotation), ...origin],
  "Transform3D 3 3 3 3": (x, y, z, origin) => [...basisFromColumns(x, y, z), ...origin],
  "Plane 3": (normal) => [...normal, 0],
  "Plane 3 3": (normal, point) => [...normal, dot(normal, point)],
  "Plane 3 3 3": (a, b, c) => {
    const normal = normalize(cross(subtract(a, c), subtract(a, b)));
    return [...normal, dot(normal, a)];
  },
};

/** Godot's constructors of a math type. Undefined when none takes these arguments. */
export function constructMath(type: MathType, args: readonly Part[]): MathValue | undefined {
  if (args.length === 0) return math(type, DEFAULTS[type] ?? new Float32Array(MATH_SIZES[type]));
  const parts = args.map((part) => componentsOf(part, type));
  if (!parts.every((part) => part !== undefined)) return undefined;
  const form = FORMS[[type, ...parts.map((part) => part.length)].join(" ")];
  const components = form ? form(...parts) : parts.flat();
  return components.length === MATH_SIZES[type] ? math(type, components) : undefined;
}

export function isMathPart(value: unknown): value is Part {
  return typeof value !== "object" || value === null || "components" in value;
}

function componentsOf(part: Part, type: MathType): Vector | undefined {
  if (typeof part === "string") return type === "Color" ? parseColor(part) : undefined;
  if (part === null) return undefined;
  return isMath(part) ? part.components : [Number(part)];
}

function shortestArc(from: Vector, to: Vector): Vector {
  const [start, end] = [normalize(from), normalize(to)];
  const cosine = dot(start, end);
  if (cosine > EPSILON - 1) return normalize([...cross(start, end), 1 + cosine]);
  const across = cross(start, [1, 0, 0]);
  return [...normalize(length(across) > 0.1 ? across : cross(start, [0, 1, 0])), 0];
}
