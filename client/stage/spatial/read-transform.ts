import type { Matrix4 } from "three";

/** Reads the `Transform3D` that starts at `at` into `target`. */
export function readTransform(target: Matrix4, numbers: ArrayLike<number>, at = 0): Matrix4 {
  const { elements } = target.identity();
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      elements[column * 4 + row] = numbers[at + row * 3 + column]!;
    }
    elements[12 + row] = numbers[at + 9 + row]!;
  }
  return target;
}

export const TRANSFORM_SIZE = 12;
