// glTF's values as Godot's.
import { ColorUtils, MathUtils, type mat4, type Node, type vec4 } from "@gltf-transform/core";
import { InputError } from "../../../variant/input-error.ts";
import { type MathValue, math } from "../../../variant/variant.ts";

/** Where each component of a Transform3D is in a glTF matrix, which goes column by column. */
const MATRIX_PLACES = [0, 4, 8, 1, 5, 9, 2, 6, 10, 12, 13, 14];

export function transformFromMatrix(matrix: ArrayLike<number>): MathValue {
  return math(
    "Transform3D",
    MATRIX_PLACES.map((place) => matrix[place]!),
  );
}

export function transformOf(node: Node): MathValue {
  if (!node.getScale().every((factor) => Number.isFinite(Math.fround(factor)))) {
    throw new InputError(`the scale of node "${node.getName()}" is too large`);
  }
  const matrix = new Array<number>(16) as mat4;
  MathUtils.compose(node.getTranslation(), rotationOf(node), node.getScale(), matrix);
  return transformFromMatrix(matrix);
}

/** A unit quaternion. */
export function rotationOf(node: Node): vec4 {
  const rotation = node.getRotation();
  const length = Math.hypot(...rotation);
  if (length === 0) {
    throw new InputError(`the rotation of node "${node.getName()}" is a zero quaternion`);
  }
  // A matrix that flattens an axis has no rotation to find.
  if (!Number.isFinite(length)) return [0, 0, 0, 1];
  return rotation.map((component) => component / length) as vec4;
}

/** glTF's colours are linear, and those of Godot's materials and lights are sRGB. */
export function colorFromLinear(linear: readonly number[]): MathValue {
  return math("Color", ColorUtils.convertLinearToSRGB(linear, [0, 0, 0, linear[3] ?? 1]));
}
