import type { Vector } from "../../math/vector.ts";
import type { Value } from "./values.ts";

/** Methods on the components of a math value. Bare components in a result are of the same type. */
export type MathMethods = Readonly<
  Record<string, (self: Vector, ...args: Value[]) => Value | Vector>
>;
