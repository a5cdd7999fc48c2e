// Godot's enumerations of axes, as labels and as vectors.
import { Vec3 } from "../../math/mutable/vec3.ts";
import type { TailDirection } from "./solvers/tail.ts";

export const AXES = ["X", "Y", "Z"];
export const ROTATION_AXES = [...AXES, "All", "Custom"];
export const BONE_AXES = ["+X", "-X", "+Y", "-Y", "+Z", "-Z"];
export const BONE_DIRECTIONS = [...BONE_AXES, "From Parent"];
export const SECONDARY_DIRECTIONS = ["None", ...BONE_AXES, "Custom"];

export const ALL_AXES = ROTATION_AXES.indexOf("All");
export const CUSTOM_AXIS = ROTATION_AXES.indexOf("Custom");
export const FROM_PARENT = BONE_DIRECTIONS.indexOf("From Parent");
export const CUSTOM_DIRECTION = SECONDARY_DIRECTIONS.indexOf("Custom");

export function axisVector(axis: number): Vec3 {
  return new Vec3(Number(axis === 0), Number(axis === 1), Number(axis === 2));
}

export function boneAxisVector(boneAxis: number): Vec3 {
  return new Vec3().addScaled(axisVector(boneAxis >> 1), boneAxis % 2 === 0 ? 1 : -1);
}

export function boneDirection(direction: number): TailDirection {
  return direction === FROM_PARENT ? "from parent" : boneAxisVector(direction);
}

/** Zero for none. A custom vector is as long as it was given. */
export function secondaryVector(direction: number, custom: readonly number[]): Vec3 {
  if (direction === CUSTOM_DIRECTION) return new Vec3().read(custom);
  return direction === 0 ? new Vec3() : boneAxisVector(direction - 1);
}
