/** Godot's tolerance for comparing times and weights. */
export const EPSILON = 1e-5;
export const TAU = 2 * Math.PI;

export function isZero(value: number): boolean {
  return Math.abs(value) < EPSILON;
}

/** Equal within a tolerance that grows with `a`, so the order of the arguments can matter. */
export function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) < EPSILON * Math.max(1, Math.abs(a));
}

export function isClearlyLess(a: number, b: number): boolean {
  return a < b && !isNear(a, b);
}

export function isClearlyGreater(a: number, b: number): boolean {
  return a > b && !isNear(a, b);
}

export function isLessOrNear(a: number, b: number): boolean {
  return a < b || isNear(a, b);
}

export function isGreaterOrNear(a: number, b: number): boolean {
  return a > b || isNear(a, b);
}

/** Negative, or -0: a step of no length still has a direction. */
export function hasMinusSign(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

export function lerp(from: number, to: number, weight: number): number {
  return from + (to - from) * weight;
}

/** The remainder in [0, period), or 0 for an empty period. */
export function mod(value: number, period: number): number {
  if (period === 0) return 0;
  const remainder = value % period;
  return remainder < 0 ? remainder + period : remainder + 0;
}

/** Folds `value` back and forth between 0 and `length`. */
export function bounce(value: number, length: number): number {
  if (length === 0) return 0;
  const laps = (value - length) / (2 * length);
  return Math.abs((laps - Math.floor(laps)) * 2 * length - length);
}

/** Rounds halves away from zero, unlike `Math.round`. */
export function round(value: number): number {
  return value < 0 ? 0 - Math.round(-value) : Math.round(value);
}

/** The shortest turn from one angle to another, in [-pi, pi]. */
export function arc(from: number, to: number): number {
  const difference = (to - from) % TAU;
  return ((2 * difference) % TAU) - difference;
}

export function toDegrees(radians: number): number {
  return (radians * 180) / Math.PI;
}

export function toRadians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}
