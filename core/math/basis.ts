import { IDENTITY_QUATERNION, normalizeQuaternion, type Quaternion } from "./quaternion.ts";
import { cross, dot, length, normalize, scale, subtract, type Vector } from "./vector.ts";

/** A 3 x 3 matrix, row by row. Its columns are the axes. A `Transform3D` begins with one. */
export type Basis = readonly number[];

export const IDENTITY_BASIS: Basis = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export function columnOf(m: Basis, column: number): Vector {
  return [m[column]!, m[3 + column]!, m[6 + column]!];
}

export function basisFromColumns(x: Vector, y: Vector, z: Vector): Basis {
  return [x[0]!, y[0]!, z[0]!, x[1]!, y[1]!, z[1]!, x[2]!, y[2]!, z[2]!];
}

export function transposeBasis(m: Basis): Basis {
  return [...columnOf(m, 0), ...columnOf(m, 1), ...columnOf(m, 2)];
}

export function applyBasis(m: Basis, v: Vector): Vector {
  return [
    m[0]! * v[0]! + m[1]! * v[1]! + m[2]! * v[2]!,
    m[3]! * v[0]! + m[4]! * v[1]! + m[5]! * v[2]!,
    m[6]! * v[0]! + m[7]! * v[1]! + m[8]! * v[2]!,
  ];
}

export function multiplyBases(a: Basis, b: Basis): Basis {
  const product: number[] = [];
  for (let row = 0; row < 9; row += 3) {
    for (let column = 0; column < 3; column++) {
      product.push(
        a[row]! * b[column]! + a[row + 1]! * b[3 + column]! + a[row + 2]! * b[6 + column]!,
      );
    }
  }
  return product;
}

export function determinantOf(m: Basis): number {
  return dot(columnOf(m, 0), cross(columnOf(m, 1), columnOf(m, 2)));
}

/** A flat basis has no inverse, and gives the identity. */
export function invertBasis(m: Basis): Basis {
  const determinant = determinantOf(m);
  if (determinant === 0) return IDENTITY_BASIS;
  const [x, y, z] = [columnOf(m, 0), columnOf(m, 1), columnOf(m, 2)];
  return scale([...cross(y, z), ...cross(z, x), ...cross(x, y)], 1 / determinant);
}

/** Stretches each axis by its own factor. */
export function scaleAxes(m: Basis, factors: Vector): Basis {
  return IDENTITY_BASIS.map((_, i) => m[i]! * factors[i % 3]!);
}

/** The lengths of the axes, all negated when the basis is mirrored. */
export function scaleOf(m: Basis): Vector {
  const sign = determinantOf(m) < 0 ? -1 : 1;
  return [0, 1, 2].map((column) => sign * length(columnOf(m, column)));
}

/** What is left without scale, shear and mirroring: Gram-Schmidt in the order x, y, z. */
export function rotationOf(m: Basis): Basis {
  const without = (v: Vector, axis: Vector): Vector => subtract(v, scale(axis, dot(axis, v)));
  const x = normalize(columnOf(m, 0));
  const y = normalize(without(columnOf(m, 1), x));
  const z = normalize(without(without(columnOf(m, 2), x), y));
  const rotation = basisFromColumns(x, y, z);
  return determinantOf(rotation) < 0 ? scale(rotation, -1) : rotation;
}

export function basisFromQuaternion(q: Quaternion): Basis {
  const [x, y, z, w] = q as [number, number, number, number];
  const squaredLength = x * x + y * y + z * z + w * w;
  if (!(squaredLength > 0)) return IDENTITY_BASIS;
  const s = 2 / squaredLength;
  // biome-ignore format: one row to a line
  return [
    1 - s * (y * y + z * z), s * (x * y - w * z), s * (x * z + w * y),
    s * (x * y + w * z), 1 - s * (x * x + z * z), s * (y * z - w * x),
    s * (x * z - w * y), s * (y * z + w * x), 1 - s * (x * x + y * y),
  ];
}

/** The rotation of any basis. Its w is positive if the trace is; else its largest component is. */
export function quaternionOf(basis: Basis): Quaternion {
  const m = rotationOf(basis);
  if (determinantOf(m) === 0) return IDENTITY_QUATERNION;
  const at = (row: number, column: number): number => m[3 * row + column]!;
  const trace = at(0, 0) + at(1, 1) + at(2, 2);
  if (trace > 0) {
    const turn = [at(2, 1) - at(1, 2), at(0, 2) - at(2, 0), at(1, 0) - at(0, 1)];
    return normalizeQuaternion([...turn, trace + 1]);
  }
  const i = [1, 2].reduce((best, axis) => (at(axis, axis) > at(best, best) ? axis : best), 0);
  const j = (i + 1) % 3;
  const k = (i + 2) % 3;
  const q = [0, 0, 0, at(k, j) - at(j, k)];
  q[i] = at(i, i) - at(j, j) - at(k, k) + 1;
  q[j] = at(j, i) + at(i, j);
  q[k] = at(k, i) + at(i, k);
  return normalizeQuaternion(q);
}
