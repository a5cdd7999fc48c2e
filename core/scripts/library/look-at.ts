import { type Basis, basisFromColumns } from "../../math/basis.ts";
import { isZero } from "../../math/scalar.ts";
import { cross, length, normalize, scale, type Vector } from "../../math/vector.ts";

/** The rotation whose -Z points along `direction`. Negate the direction for a model's front, +Z. */
export function basisLookingAt(direction: Vector, up: Vector): Basis {
  const z = scale(normalize(direction), -1);
  const side = cross(up, z);
  const fallback = cross(Math.abs(up[0]!) < 0.9 ? [1, 0, 0] : [0, 1, 0], z);
  const x = normalize(isZero(length(side)) ? fallback : side);
  return basisFromColumns(x, cross(z, x), z);
}
