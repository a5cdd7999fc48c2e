// Math values are plain lists of numbers, laid out as `MathValue.components` is.

/** A vector of any size. */
export type Vector = readonly number[];

export function add(a: Vector, b: Vector): Vector {
  return a.map((component, i) => component + b[i]!);
}

export function subtract(a: Vector, b: Vector): Vector {
  return a.map((component, i) => component - b[i]!);
}

export function scale(vector: Vector, factor: number): Vector {
  return vector.map((component) => component * factor);
}

export function dot(a: Vector, b: Vector): number {
  return a.reduce((sum, component, i) => sum + component * b[i]!, 0);
}

export function length(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

/** The zero vector stays zero. */
export function normalize(vector: Vector): Vector {
  const size = length(vector);
  return size === 0 ? vector : vector.map((component) => component / size);
}

export function lerpVectors(from: Vector, to: Vector, weight: number): Vector {
  return from.map((component, i) => component + (to[i]! - component) * weight);
}

/** For 3D vectors. */
export function cross(a: Vector, b: Vector): Vector {
  return [
    a[1]! * b[2]! - a[2]! * b[1]!,
    a[2]! * b[0]! - a[0]! * b[2]!,
    a[0]! * b[1]! - a[1]! * b[0]!,
  ];
}
