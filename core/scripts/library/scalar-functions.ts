// Functions of floats. Vectors apply many of them to each component.
import { ease } from "../../math/easing.ts";
import {
  arc,
  bounce,
  clamp,
  isNear,
  isZero,
  lerp,
  round,
  toDegrees,
  toRadians,
} from "../../math/scalar.ts";

type Scalar = (...numbers: number[]) => number;

export const ROUNDINGS = { floor: Math.floor, ceil: Math.ceil, round } as const;

export function snapped(value: number, step: number): number {
  return step === 0 ? value : Math.floor(value / step + 0.5) * step;
}

export function wrap(value: number, min: number, max: number): number {
  const wrapped = isZero(max - min) ? min : min + floored(value - min, max - min);
  return isNear(wrapped, max) ? min : wrapped;
}

export function cubicInterpolate(
  from: number,
  to: number,
  pre: number,
  post: number,
  t: number,
): number {
  const square = 2 * pre - 5 * from + 4 * to - post;
  const cube = 3 * (from - to) + post - pre;
  return from + (t * (to - pre + t * (square + t * cube))) / 2;
}

export function bezierInterpolate(a: number, b: number, c: number, d: number, t: number): number {
  const middle = lerp(b, c, t);
  return lerp(lerp(lerp(a, b, t), middle, t), lerp(middle, lerp(c, d, t), t), t);
}

function floored(value: number, period: number): number {
  return value - period * Math.floor(value / period);
}

function inverseLerp(from: number, to: number, value: number): number {
  return (value - from) / (to - from);
}

function moveToward(from: number, to: number, step: number): number {
  return Math.abs(to - from) <= step ? to : from + Math.sign(to - from) * step;
}

export const SCALAR_FUNCTIONS: Readonly<Record<string, Scalar>> = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asin: (x) => Math.asin(clamp(x, -1, 1)),
  acos: (x) => Math.acos(clamp(x, -1, 1)),
  atan: Math.atan,
  atan2: Math.atan2,
  asinh: Math.asinh,
  acosh: (x) => Math.acosh(Math.max(x, 1)),
  atanh: (x) => Math.atanh(clamp(x, -1, 1)),
  sqrt: Math.sqrt,
  pow: Math.pow,
  exp: Math.exp,
  log: Math.log,
  fmod: (x, y) => x % y,
  fposmod: floored,
  floorf: Math.floor,
  ceilf: Math.ceil,
  roundf: round,
  absf: Math.abs,
  signf: Math.sign,
  minf: Math.min,
  maxf: Math.max,
  clampf: clamp,
  snappedf: snapped,
  wrapf: wrap,
  pingpong: bounce,
  lerpf: lerp,
  inverse_lerp: inverseLerp,
  remap: (x, from, to, low, high) => lerp(low, high, inverseLerp(from, to, x)),
  move_toward: moveToward,
  ease,
  smoothstep(from, to, x) {
    if (isNear(from, to)) return Number(from <= to ? x > from : x <= to);
    const t = clamp(inverseLerp(from, to, x), 0, 1);
    return t * t * (3 - 2 * t);
  },
  cubic_interpolate: cubicInterpolate,
  bezier_interpolate: bezierInterpolate,
  angle_difference: arc,
  lerp_angle: (from, to, weight) => from + arc(from, to) * weight,
  rotate_toward(from, to, step) {
    const turn = arc(from, to);
    return from + clamp(step, Math.abs(turn) - Math.PI, Math.abs(turn)) * (turn >= 0 ? 1 : -1);
  },
  deg_to_rad: toRadians,
  rad_to_deg: toDegrees,
  linear_to_db: (linear) => 20 * Math.log10(linear),
  db_to_linear: (decibels) => 10 ** (decibels / 20),
};
