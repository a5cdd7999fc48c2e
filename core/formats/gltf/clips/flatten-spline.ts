// No interpolation of Godot's follows tangents, so a cubic spline becomes linear keys: few where it
// is straight, and many where it bends.
import { InputError } from "../../../variant/input-error.ts";
import type { Budget } from "../limits.ts";
import { type Curve, ROTATION_SIZE } from "./curve.ts";

/** How far a component may be from the spline. Above 1, this is relative to the component. */
const SPLINE_TOLERANCE = 1e-4;

/** A piece is tried at three points only, and may stray a little further between them. */
const PROBE_TOLERANCE = SPLINE_TOLERANCE / 2;

/** Playback takes times within 1e-5 for one, so halving a shorter piece would gain nothing. */
const SHORTEST_PIECE = 4e-5;

type Value = readonly number[];

interface Point {
  readonly time: number;
  readonly value: Value;
}

/** The linear curve that follows a cubic spline. Each key made is charged to `keys`. */
export function flattenSpline(spline: Curve, keys: Budget, what: string): Curve {
  const times: number[] = [];
  const values: number[] = [];
  const emit = ({ time, value }: Point): void => {
    keys.spend(1);
    times.push(time);
    values.push(...value);
  };
  const emitBetween = (key: number, from: Point, to: Point): void => {
    if (!needsSplit(spline, key, from, to)) return;
    const time = Math.fround((from.time + to.time) / 2);
    const middle = { time, value: sample(spline, key, time) };
    emitBetween(key, from, middle);
    emit(middle);
    emitBetween(key, middle, to);
  };
  for (const key of spline.times.keys()) {
    const point = pointAt(spline, key);
    if (key > 0) emitBetween(key - 1, pointAt(spline, key - 1), point);
    emit(point);
  }
  const flat = new Float32Array(values);
  if (!flat.every(Number.isFinite)) throw new InputError(`the tangents of ${what} are too large`);
  return { ...spline, interpolation: "LINEAR", times: new Float32Array(times), values: flat };
}

function pointAt({ times, values, size }: Curve, key: number): Point {
  const start = (key * 3 + 1) * size;
  return { time: times[key]!, value: [...values.subarray(start, start + size)] };
}

function needsSplit(spline: Curve, key: number, from: Point, to: Point): boolean {
  const span = to.time - from.time;
  if (span < SHORTEST_PIECE * Math.max(1, Math.abs(from.time), Math.abs(to.time))) return false;
  const middle = halfway(from.value, to.value);
  const played = [halfway(from.value, middle), middle, halfway(middle, to.value)];
  return played.some((value, index) =>
    differs(value, sample(spline, key, from.time + (span * (index + 1)) / 4)),
  );
}

/** The glTF specification's Hermite spline, between `key` and the next. */
function sample({ times, values, size }: Curve, key: number, time: number): Value {
  const span = times[key + 1]! - times[key]!;
  const t = (time - times[key]!) / span;
  const arrival = t * t * (3 - 2 * t);
  const value: number[] = [];
  for (let at = (key * 3 + 1) * size; value.length < size; at++) {
    const ends = (1 - arrival) * values[at]! + arrival * values[at + 3 * size]!;
    const slopes = (1 - t) * values[at + size]! - t * values[at + 2 * size]!;
    value.push(ends + span * t * (1 - t) * slopes);
  }
  if (size !== ROTATION_SIZE) return value;
  // Between a quaternion and its negation the spline passes through zero, without turning at all.
  return normalized(value) ?? [...values.subarray((key * 3 + 1) * size, (key * 3 + 2) * size)];
}

/** What a linear track gives midway. For rotations the normalised mean is exactly the slerp. */
function halfway(a: Value, b: Value): Value {
  const sign = alignment(a, b);
  const mean = a.map((component, i) => (component + sign * b[i]!) / 2);
  return a.length === ROTATION_SIZE ? normalized(mean)! : mean;
}

function differs(a: Value, b: Value): boolean {
  const sign = alignment(a, b);
  return a.some((component, i) => {
    const allowed = PROBE_TOLERANCE * Math.max(1, Math.abs(component));
    return Math.abs(component - sign * b[i]!) > allowed;
  });
}

/** -1 for rotations that are nearer each other when one is negated; otherwise 1. */
function alignment(a: Value, b: Value): number {
  if (a.length !== ROTATION_SIZE) return 1;
  return a.reduce((dot, component, i) => dot + component * b[i]!, 0) < 0 ? -1 : 1;
}

function normalized(rotation: Value): Value | undefined {
  const length = Math.sqrt(rotation.reduce((sum, component) => sum + component ** 2, 0));
  return length > 0 ? rotation.map((component) => component / length) : undefined;
}
