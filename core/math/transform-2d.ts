import { arc, clamp } from "./scalar.ts";
import { dot, length, lerpVectors, normalize, type Vector } from "./vector.ts";

/** The x axis, the y axis and the origin. */
export type Transform2D = readonly number[];

/** A 2D transform in parts. Angles are radians. */
export interface Placement {
  readonly position: Vector;
  readonly rotation: number;
  readonly scale: Vector;
  readonly skew: number;
}

export const IDENTITY_2D: Transform2D = [1, 0, 0, 1, 0, 0];

export function apply2D(t: Transform2D, point: Vector): Vector {
  const [x, y] = point as [number, number];
  return [t[0]! * x + t[2]! * y + t[4]!, t[1]! * x + t[3]! * y + t[5]!];
}

/** `b` followed by `a`: a parent's transform times its child's. */
export function multiply2D(a: Transform2D, b: Transform2D): Transform2D {
  return [
    a[0]! * b[0]! + a[2]! * b[1]!,
    a[1]! * b[0]! + a[3]! * b[1]!,
    a[0]! * b[2]! + a[2]! * b[3]!,
    a[1]! * b[2]! + a[3]! * b[3]!,
    a[0]! * b[4]! + a[2]! * b[5]! + a[4]!,
    a[1]! * b[4]! + a[3]! * b[5]! + a[5]!,
  ];
}

/** A flat transform has no inverse, and gives the identity. */
export function invert2D(t: Transform2D): Transform2D {
  const determinant = determinant2D(t);
  if (determinant === 0) return IDENTITY_2D;
  const axes = [t[3]!, -t[1]!, -t[2]!, t[0]!].map((entry) => entry / determinant);
  return axes.concat(apply2D([...axes, 0, 0], [-t[4]!, -t[5]!]));
}

export function compose2D({ position, rotation, scale, skew }: Placement): Transform2D {
  return [
    scale[0]! * Math.cos(rotation),
    scale[0]! * Math.sin(rotation),
    -scale[1]! * Math.sin(rotation + skew),
    scale[1]! * Math.cos(rotation + skew),
    position[0]!,
    position[1]!,
  ];
}

/** Mirroring goes to the y scale. */
export function decompose2D(t: Transform2D): Placement {
  const x = t.slice(0, 2);
  const y = t.slice(2, 4);
  const sign = Math.sign(determinant2D(t));
  return {
    position: t.slice(4),
    rotation: Math.atan2(x[1]!, x[0]!),
    scale: [length(x), sign * length(y)],
    skew: Math.acos(clamp(sign * dot(normalize(x), normalize(y)), -1, 1)) - Math.PI / 2,
  };
}

export function interpolate2D(from: Transform2D, to: Transform2D, weight: number): Transform2D {
  const a = decompose2D(from);
  const b = decompose2D(to);
  return compose2D({
    position: lerpVectors(a.position, b.position, weight),
    rotation: a.rotation + arc(a.rotation, b.rotation) * weight,
    scale: lerpVectors(a.scale, b.scale, weight),
    skew: a.skew + arc(a.skew, b.skew) * weight,
  });
}

function determinant2D(t: Transform2D): number {
  return t[0]! * t[3]! - t[1]! * t[2]!;
}
