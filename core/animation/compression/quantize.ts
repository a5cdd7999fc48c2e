// A compressed key is one or three 16-bit numbers.
import { normalizeQuaternion, quaternionFromAxisAngle } from "../../math/quaternion.ts";
import { clamp, TAU } from "../../math/scalar.ts";
import { length, type Vector } from "../../math/vector.ts";
import type { TrackType } from "../clip.ts";

const STEPS = 65535;
/** Blend shapes are stored between minus and plus this. */
const BLEND_SHAPE_RANGE = 8;

/** How many numbers a compressed key of this type has. */
export function codeCountOf(type: TrackType): number {
  return type === "blend_shape" ? 1 : 3;
}

/** A key's components. `bounds` is the position and size of the box that holds a track's vectors. */
export function dequantize(type: TrackType, codes: Vector, bounds: Vector): Vector {
  const shares = codes.map((code) => code / STEPS);
  if (type === "blend_shape") return [(2 * shares[0]! - 1) * BLEND_SHAPE_RANGE];
  if (type !== "rotation_3d") return shares.map((share, i) => bounds[i]! + share * bounds[3 + i]!);
  // The axis is a point on an octahedron, whose lower half is folded outward.
  const [x, y] = [2 * shares[0]! - 1, 2 * shares[1]! - 1];
  const z = 1 - Math.abs(x) - Math.abs(y);
  const unfold = (side: number): number => side + Math.min(z, 0) * signOf(side);
  return quaternionFromAxisAngle([unfold(x), unfold(y), z], TAU * shares[2]!);
}

export function quantize(type: TrackType, components: Vector, bounds: Vector): Vector {
  return sharesOf(type, components, bounds).map((share) => Math.round(clamp(share, 0, 1) * STEPS));
}

function sharesOf(type: TrackType, components: Vector, bounds: Vector): Vector {
  if (type === "blend_shape") return [(components[0]! / BLEND_SHAPE_RANGE + 1) / 2];
  if (type !== "rotation_3d") {
    return components.map((component, i) => (component - bounds[i]!) / bounds[3 + i]!);
  }
  const rotation = normalizeQuaternion(components);
  const axis = rotation.slice(0, 3);
  const size = axis.reduce((sum, side) => sum + Math.abs(side), 0) || 1;
  const [x, y, z] = axis.map((side) => side / size) as [number, number, number];
  const flat = z >= 0 ? [x, y] : [(1 - Math.abs(y)) * signOf(x), (1 - Math.abs(x)) * signOf(y)];
  const angle = 2 * Math.atan2(length(axis), rotation[3]!);
  return [...flat.map((side) => (side + 1) / 2), angle / TAU];
}

function signOf(value: number): number {
  return value < 0 ? -1 : 1;
}
