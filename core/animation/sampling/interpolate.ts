import { transposeBasis } from "../../math/basis.ts";
import { type CubicSpan, cubic } from "../../math/cubic.ts";
import { slerp, sphericalCubic } from "../../math/quaternion.ts";
import { arc, isNear, isZero, lerp, mod, round, TAU } from "../../math/scalar.ts";
import { interpolate2D } from "../../math/transform-2d.ts";
import { interpolate3D } from "../../math/transform-3d.ts";
import { lerpVectors, type Vector } from "../../math/vector.ts";
import { elementsOf, isList, type ListValue, listOf, packNumbers } from "../../variant/packed.ts";
import { asItems, asNumber } from "../../variant/read.ts";
import {
  isMath,
  type MathType,
  type MathValue,
  math,
  typeOf,
  type Variant,
} from "../../variant/variant.ts";
import { isBlendable, isText, narrow, padded, widen } from "./blendable.ts";

/** Two keys with their neighbours. */
type FourKeys<Value> = readonly [before: Value, from: Value, to: Value, after: Value];

const LINEAR: Partial<Record<MathType, (from: Vector, to: Vector, weight: number) => Vector>> = {
  Quaternion: slerp,
  Transform2D: interpolate2D,
  Transform3D: interpolate3D,
};

/** The value `weight` of the way between two keys. Of keys of unlike types the first holds. */
export function interpolateLinear(from: Variant, to: Variant, weight: number): Variant {
  const type = typeOf(from);
  if (type !== typeOf(to)) {
    const [a, b] = [asNumber(from), asNumber(to)];
    return a === undefined || b === undefined ? from : lerp(a, b, weight);
  }
  if (!isBlendable(from)) return weight < 0.5 ? from : to;
  if (isText(from)) return interpolateText(from, to, weight);
  const [a, b] = [widen(from), widen(to)];
  if (isMath(a)) {
    const between = LINEAR[a.type] ?? lerpVectors;
    return narrow(math(a.type, between(a.components, (b as MathValue).components, weight)), type);
  }
  if (!isList(a)) return narrow(lerp(a as number, b as number, weight), type);
  const elements = alignElements([a, b as ListValue], 0, weight);
  const mixed = elements.map(([x, y]) => interpolateLinear(x!, y!, weight));
  return narrow(listOf(a.type, mixed), type);
}

export function interpolateCubic(keys: FourKeys<Variant>, span: CubicSpan): Variant {
  const [, from, to] = keys;
  const type = typeOf(from);
  if (keys.some((key) => typeOf(key) !== type)) {
    const numbers = asNumbers(keys);
    return numbers ? cubic(...numbers, span) : from;
  }
  if (!isBlendable(from) || isText(from)) return interpolateLinear(from, to, span.progress);
  const wide = keys.map(widen);
  const [first] = wide;
  if (isMath(first)) {
    const components = mapFour(wide as MathValue[], (key) => key.components);
    return narrow(math(first.type, cubicComponents(first.type, components, span)), type);
  }
  if (!isList(first)) return narrow(cubic(...mapFour(wide, Number), span), type);
  const elements = alignElements(wide as ListValue[], 1, span.progress);
  const mixed = elements.map(([p, a, b, q]) => interpolateCubic([p!, a!, b!, q!], span));
  return narrow(listOf(first.type, mixed), type);
}

/** Takes floats as angles, and goes the short way round. */
export function interpolateLinearAngle(from: Variant, to: Variant, weight: number): Variant {
  const angles = asAngles([from, from, to, to]);
  if (!angles) return interpolateLinear(from, to, weight);
  return mod(lerp(angles[1], angles[2], weight), TAU);
}

export function interpolateCubicAngle(keys: FourKeys<Variant>, span: CubicSpan): Variant {
  const angles = asAngles(keys);
  return angles ? mod(cubic(...angles, span), TAU) : interpolateCubic(keys, span);
}

function cubicComponents(type: MathType, keys: FourKeys<Vector>, span: CubicSpan): Vector {
  if (type === "Quaternion") return sphericalCubic(...keys, span);
  const [before, from, to, after] = keys;
  const entries = from.map((entry, i) => cubic(before[i]!, entry, to[i]!, after[i]!, span));
  // Godot interpolates a basis by rows and puts them back as columns.
  const hasBasis = type === "Basis" || type === "Transform3D";
  return hasBasis ? [...transposeBasis(entries), ...entries.slice(9)] : entries;
}

function interpolateText(from: Variant, to: Variant, weight: number): Variant {
  const [a, b] = [asItems(widen(from)) as number[], asItems(widen(to)) as number[]];
  const longer = a.length > b.length ? a : b;
  const length = Math.max(0, round(lerp(a.length, b.length, weight)));
  const codes = Array.from({ length: Math.min(length, longer.length) }, (_, i) =>
    i < a.length && i < b.length ? lerp(a[i]!, b[i]!, weight) : longer[i]!,
  );
  return narrow(packNumbers("PackedFloat64Array", codes), typeOf(from));
}

/** For each place in the result, the element of every list. `lists[from]` is the key left. */
function alignElements(lists: readonly ListValue[], from: number, weight: number): Variant[][] {
  const elements = lists.map(elementsOf);
  const [a, b] = [elements[from]!, elements[from + 1]!];
  const longer = a.length > b.length ? a : b;
  let { length } = longer;
  if (isZero(weight)) length = a.length;
  else if (isNear(weight, 1)) length = b.length;
  return Array.from({ length }, (_, i) => elements.map((list) => padded(list, i, longer[i]!)));
}

/** Each key within half a turn of its neighbour. Integers alone are no angles. */
function asAngles(keys: FourKeys<Variant>): FourKeys<number> | undefined {
  const numbers = asNumbers(keys);
  if (!numbers || !keys.some((key) => typeof key === "number")) return undefined;
  const [before, from, to, after] = numbers;
  const nearTo = from + arc(from, to);
  return [from + arc(from, before), from, nearTo, nearTo + arc(nearTo, after)];
}

function asNumbers(keys: FourKeys<Variant>): FourKeys<number> | undefined {
  return keys.every((key) => asNumber(key) !== undefined) ? mapFour(keys, Number) : undefined;
}

function mapFour<From, To>(keys: readonly From[], convert: (key: From) => To): FourKeys<To> {
  return [convert(keys[0]!), convert(keys[1]!), convert(keys[2]!), convert(keys[3]!)];
}
