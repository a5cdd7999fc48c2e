import { type Basis, IDENTITY_BASIS, multiplyBases } from "./basis.ts";
import type { Vector } from "./vector.ts";

/** Godot's `EulerOrder`. YXZ means the product Ry * Rx * Rz. */
export const EulerOrder = { XYZ: 0, XZY: 1, YXZ: 2, YZX: 3, ZXY: 4, ZYX: 5 } as const;
export type EulerOrder = (typeof EulerOrder)[keyof typeof EulerOrder];

const AXES = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
] as const;
const GIMBAL_LOCK = 1 - 2.5e-7;

export function basisFromEuler(angles: Vector, order: EulerOrder = EulerOrder.YXZ): Basis {
  return AXES[order].map((axis) => turnAbout(axis, angles[axis]!)).reduce(multiplyBases);
}

/** The angles of a pure rotation, with the middle one in [-pi/2, pi/2] unless it stands alone. */
export function eulerOf(rotation: Basis, order: EulerOrder = EulerOrder.YXZ): Vector {
  const [i, j, k] = AXES[order];
  const at = (row: number, column: number): number => rotation[3 * row + column]!;
  const handedness = (i + 1) % 3 === j ? 1 : -1;
  const sine = handedness * at(i, k);
  const angles = [0, 0, 0];

  if (Math.abs(sine) >= GIMBAL_LOCK) {
    // The outer axes coincide, and Godot gives the whole turn to one of them.
    angles[j] = (Math.sign(sine) * Math.PI) / 2;
    if (order === EulerOrder.YZX || order === EulerOrder.ZXY) {
      angles[k] = Math.atan2(handedness * at(j, i), at(j, j));
    } else {
      angles[i] = Math.atan2(handedness * at(k, j), at(j, j));
    }
  } else if (k === 2 && isTurnAbout(rotation, j)) {
    angles[j] = Math.atan2(sine, at(i, i));
  } else {
    angles[i] = Math.atan2(-handedness * at(j, k), at(k, k));
    angles[j] = Math.asin(sine);
    angles[k] = Math.atan2(-handedness * at(i, j), at(i, i));
  }
  return angles;
}

function turnAbout(axis: number, angle: number): Basis {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  const m = [...IDENTITY_BASIS];
  m[4 * u] = m[4 * v] = Math.cos(angle);
  m[3 * v + u] = Math.sin(angle);
  m[3 * u + v] = -Math.sin(angle);
  return m;
}

function isTurnAbout(m: Basis, axis: number): boolean {
  const isApart = (other: number): boolean =>
    m[3 * axis + other] === 0 && m[3 * other + axis] === 0;
  return Math.fround(m[4 * axis]!) === 1 && isApart((axis + 1) % 3) && isApart((axis + 2) % 3);
}
