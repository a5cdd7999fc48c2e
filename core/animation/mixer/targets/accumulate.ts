// Blending adds up each sample's weighted difference from a rest value.
import { invertBasis, multiplyBases } from "../../../math/basis.ts";
import {
  IDENTITY_QUATERNION,
  multiplyQuaternions,
  rotationBetween,
  slerp,
} from "../../../math/quaternion.ts";
import { isNear } from "../../../math/scalar.ts";
import { IDENTITY_2D, interpolate2D, invert2D, multiply2D } from "../../../math/transform-2d.ts";
import { IDENTITY_3D, interpolate3D, invert3D, multiply3D } from "../../../math/transform-3d.ts";
import { add, scale, subtract, type Vector } from "../../../math/vector.ts";
import { elementsOf, isList, type ListValue, listOf } from "../../../variant/packed.ts";
import {
  isMath,
  type MathType,
  type MathValue,
  math,
  typeOf,
  type Variant,
} from "../../../variant/variant.ts";
import { isBlendable, narrow, padded, widen } from "../../sampling/blendable.ts";

interface Algebra {
  difference(value: Vector, rest: Vector): Vector;
  add(sum: Vector, difference: Vector, weight: number): Vector;
}

const PER_COMPONENT: Algebra = {
  difference: subtract,
  add: (sum, difference, weight) => add(sum, scale(difference, weight)),
};

const ALGEBRAS: Partial<Record<MathType, Algebra>> = {
  Quaternion: {
    difference: (value, rest) => rotationBetween(rest, value),
    add: (sum, turn, weight) => multiplyQuaternions(sum, slerp(IDENTITY_QUATERNION, turn, weight)),
  },
  Transform2D: {
    difference: (value, rest) => multiply2D(invert2D(rest), value),
    add: (sum, move, weight) => multiply2D(sum, interpolate2D(IDENTITY_2D, move, weight)),
  },
  Transform3D: {
    difference: (value, rest) => multiply3D(invert3D(rest), value),
    add: (sum, move, weight) => multiply3D(sum, interpolate3D(IDENTITY_3D, move, weight)),
  },
  // Godot divides bases but then adds them, so a lone track gives the identity plus its key.
  Basis: {
    difference: (value, rest) => multiplyBases(invertBasis(rest), value),
    add: PER_COMPONENT.add,
  },
};

/** `sum` with `weight` of the way from `rest` to `value` added. All three are widened. */
export function accumulate(sum: Variant, value: Variant, rest: Variant, weight: number): Variant {
  return addWeighted(sum, differenceOf(value, rest), weight);
}

function differenceOf(value: Variant, rest: Variant): Variant {
  if (typeof value === "number" && typeof rest === "number") return value - rest;
  return combine(value, rest, {
    numbers: (a, b) => a - b,
    components: (algebra, a, b) => algebra.difference(a, b),
    elements: differenceOf,
    length: Math.max,
    unblendable: value,
  });
}

function addWeighted(sum: Variant, difference: Variant, weight: number): Variant {
  if (typeof sum === "number" && typeof difference === "number") return sum + difference * weight;
  return combine(sum, difference, {
    numbers: (a, b) => a + b * weight,
    components: (algebra, a, b) => algebra.add(a, b, weight),
    elements: (a, b) => addWeighted(a, b, weight),
    length: (a, b) => (isNear(weight, 1) ? b : Math.max(a, b)),
    unblendable: weight < 0.5 ? sum : difference,
  });
}

interface Operation {
  numbers(a: number, b: number): number;
  components(algebra: Algebra, a: Vector, b: Vector): Vector;
  elements(a: Variant, b: Variant): Variant;
  length(a: number, b: number): number;
  readonly unblendable: Variant;
}

/** Of values of unlike types the first stands. An array's elements keep their own types. */
function combine(first: Variant, second: Variant, operation: Operation): Variant {
  if (!isBlendable(first)) return operation.unblendable;
  const [a, b] = [widen(first), widen(second)];
  if (typeOf(a) !== typeOf(b)) return first;
  const type = typeOf(first) === typeOf(second) ? typeOf(first) : typeOf(a);
  if (isMath(a)) {
    const algebra = ALGEBRAS[a.type] ?? PER_COMPONENT;
    const components = operation.components(algebra, a.components, (b as MathValue).components);
    return narrow(math(a.type, components), type);
  }
  if (!isList(a)) return narrow(operation.numbers(a as number, b as number), type);
  const [x, y] = [elementsOf(a), elementsOf(b as ListValue)];
  const longer = x.length > y.length ? x : y;
  const elements = Array.from({ length: operation.length(x.length, y.length) }, (_, i) =>
    operation.elements(padded(x, i, longer[i]!), padded(y, i, longer[i]!)),
  );
  return narrow(listOf(a.type, elements), type);
}
