import { applyBasis, multiplyBases, transposeBasis } from "../../math/basis.ts";
import { invertQuaternion, multiplyQuaternions, rotateVector } from "../../math/quaternion.ts";
import { apply2D, multiply2D } from "../../math/transform-2d.ts";
import { apply3D, basisOf, multiply3D, originOf } from "../../math/transform-3d.ts";
import { dot, subtract, type Vector } from "../../math/vector.ts";
import { isIntegerMathType, type MathType, type MathValue, math } from "../../variant/variant.ts";
import { int, text } from "./arguments.ts";
import { compare, isEqual, isSame, isTruthy } from "./compare.ts";
import { formatString } from "./format-string.ts";
import {
  arrayTypes,
  Dictionary,
  Entity,
  isMathValue,
  isNumber,
  ScriptError,
  typeNameOf,
  type Value,
} from "./values.ts";

type Operator<Operand> = (a: Operand, b: Operand) => Operand;

const ON_INTS: Readonly<Record<string, Operator<bigint>>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / divisor(b),
  "%": (a, b) => a % divisor(b),
  "**": (a, b) => (b >= 0n && b < 64n ? a ** b : int(Number(a) ** Number(b))),
  "<<": (a, b) => a << (b & 63n),
  ">>": (a, b) => a >> (b & 63n),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

const ON_FLOATS: Readonly<Record<string, Operator<number>>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
};

const TESTS: Readonly<Record<string, (a: Value, b: Value) => boolean>> = {
  "==": isEqual,
  "!=": (a, b) => !isEqual(a, b),
  "<": (a, b) => compare(a, b) < 0,
  ">": (a, b) => compare(a, b) > 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">=": (a, b) => compare(a, b) >= 0,
  in: (a, b) => contains(b, a),
  "not in": (a, b) => !contains(b, a),
};

/** The products that are not by component. A vector on the left is transformed by the inverse. */
const PRODUCTS: Readonly<Record<string, Operator<Vector>>> = {
  "Quaternion Quaternion": multiplyQuaternions,
  "Quaternion Vector3": rotateVector,
  "Basis Basis": multiplyBases,
  "Basis Vector3": applyBasis,
  "Transform2D Transform2D": multiply2D,
  "Transform2D Vector2": apply2D,
  "Transform3D Transform3D": multiply3D,
  "Transform3D Vector3": apply3D,
  "Vector3 Quaternion": (v, q) => rotateVector(invertQuaternion(q), v),
  "Vector3 Basis": (v, basis) => applyBasis(transposeBasis(basis), v),
  "Vector3 Transform3D": (v, t) => applyBasis(transposeBasis(basisOf(t)), subtract(v, originOf(t))),
  "Vector2 Transform2D": (v, t) =>
    [0, 2].map((axis) => dot(t.slice(axis, axis + 2), subtract(v, t.slice(4)))),
};

/** Every binary operator but `and` and `or`. */
export function operate(operator: string, a: Value, b: Value): Value {
  const test = TESTS[operator];
  if (test) return test(a, b);
  const result = calculate(operator, a, b);
  if (result !== undefined) return result;
  const advice = operator === "%" && isNumber(a) && isNumber(b) ? "; use fmod for floats" : "";
  throw new ScriptError(`there is no ${typeNameOf(a)} ${operator} ${typeNameOf(b)}${advice}`);
}

export function operateOn(operator: string, value: Value): Value {
  if (operator === "not") return !isTruthy(value);
  if (operator === "~" && typeof value === "bigint") return ~value;
  if (operator !== "~" && (isNumber(value) || isMathValue(value))) {
    if (operator === "+") return value;
    if (isNumber(value)) return -value;
    // The negative of a colour is its complement.
    const origin = value.type === "Color" ? 1 : 0;
    const components = value.components.map((component) => origin - component);
    return math(value.type, components);
  }
  throw new ScriptError(`there is no ${operator}${typeNameOf(value)}`);
}

function calculate(operator: string, a: Value, b: Value): Value | undefined {
  if (typeof a === "bigint" && typeof b === "bigint") {
    return BigInt.asIntN(64, ON_INTS[operator]!(a, b));
  }
  if (isNumber(a) && isNumber(b)) return ON_FLOATS[operator]?.(Number(a), Number(b));
  if (typeof a === "string") {
    if (operator === "%") return formatString(a, b);
    return operator === "+" && typeof b === "string" ? a + b : undefined;
  }
  if (Array.isArray(a) && Array.isArray(b) && operator === "+") {
    const joined = [...a, ...b];
    if (arrayTypes.has(a) && arrayTypes.get(a) === arrayTypes.get(b)) {
      arrayTypes.set(joined, arrayTypes.get(a)!);
    }
    return joined;
  }
  if (isMathValue(a) && isMathValue(b)) return combine(operator, a, b);
  if (isMathValue(a) && isNumber(b))
    return "*/%".includes(operator) ? scaled(operator, a, b) : undefined;
  return isNumber(a) && isMathValue(b) && operator === "*" ? scaled("*", b, a) : undefined;
}

function combine(operator: string, a: MathValue, b: MathValue): Value | undefined {
  const product = operator === "*" ? PRODUCTS[`${a.type} ${b.type}`] : undefined;
  if (product) {
    return math(a.type.startsWith("Vector") ? a.type : b.type, product(a.components, b.components));
  }
  if (a.type !== b.type || !/^(Vector|Color|Quaternion)/.test(a.type)) return undefined;
  return byComponent(operator, a.type, a.components, b.components);
}

function scaled(operator: string, value: MathValue, factor: bigint | number): Value | undefined {
  const type = typeof factor === "bigint" ? value.type : (value.type.replace(/i$/, "") as MathType);
  const factors = value.components.map(() => Number(factor));
  return byComponent(operator, type, value.components, factors);
}

function byComponent(operator: string, type: MathType, a: Vector, b: Vector): Value | undefined {
  const onInts: Operator<number> = (x, y) => Number(ON_INTS[operator]!(BigInt(x), BigInt(y)));
  const apply = isIntegerMathType(type) ? onInts : ON_FLOATS[operator];
  const components = apply && a.map((component, i) => apply(component, b[i]!));
  return components && math(type, components);
}

function contains(whole: Value, part: Value): boolean {
  if (Array.isArray(whole)) return whole.some((item) => isSame(item, part));
  if (whole instanceof Dictionary) return whole.get(part) !== undefined;
  if (whole instanceof Entity) return whole.get(text(part)) !== undefined;
  return text(whole).includes(text(part));
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw new ScriptError("division by zero");
  return value;
}
