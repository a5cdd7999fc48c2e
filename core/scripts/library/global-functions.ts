// The functions of `@GlobalScope` and `@GDScript` that need nothing of the scene.
import { isNear, isZero } from "../../math/scalar.ts";
import { math } from "../../variant/variant.ts";
import { type Functions, float, int, text, whole } from "./arguments.ts";
import { callBuiltIn } from "./call-built-in.ts";
import { compare, isSame, isTruthy } from "./compare.ts";
import { TYPE_NAMES } from "./constants.ts";
import { construct } from "./convert-type.ts";
import { blend } from "./interpolate.ts";
import { RANDOM_METHODS, sharedRandom } from "./random.ts";
import { ROUNDINGS, SCALAR_FUNCTIONS, snapped, wrap } from "./scalar-functions.ts";
import { hashText } from "./string-methods.ts";
import { stringify } from "./stringify.ts";
import { Entity, isMathValue, ScriptError, typeNameOf, type Value } from "./values.ts";

const OF_FLOATS: Functions = Object.fromEntries(
  Object.entries(SCALAR_FUNCTIONS).map(([name, apply]) => [
    name,
    (...args: Value[]) => apply(...Array.from({ length: apply.length }, (_, i) => float(args[i]))),
  ]),
);

/** `floor` keeps the type of its argument, and `floori` gives an int. */
const OF_ANY_NUMBER: Functions = Object.fromEntries(
  Object.entries({ ...ROUNDINGS, abs: Math.abs, sign: Math.sign }).flatMap(([name, apply]) => {
    const toInt = (value: Value): Value => int(apply(float(value)));
    const keepingType = (value: Value): Value => {
      if (isMathValue(value)) return callBuiltIn(value, name, []);
      return typeof value === "bigint" ? toInt(value) : apply(float(value));
    };
    return [
      [name, keepingType],
      [`${name}i`, toInt],
    ];
  }),
);

const OF_CHANCE: Functions = {
  ...Object.fromEntries(
    Object.entries(RANDOM_METHODS).map(([name, draw]) => [name, draw.bind(null, sharedRandom)]),
  ),
  randf: () => Math.fround(sharedRandom.next() / 0xffffffff),
  randf_range: (from, to) =>
    sharedRandom.fraction("double") * (float(to) - float(from)) + float(from),
  seed(seed) {
    sharedRandom.seed = int(seed);
  },
};

export const GLOBAL_FUNCTIONS: Functions = {
  ...OF_FLOATS,
  ...OF_ANY_NUMBER,
  ...OF_CHANCE,
  min: (...values) => values.reduce(lesser),
  max: (...values) => values.reduce(greater),
  mini: (a, b) => lesser(int(a), int(b)),
  maxi: (a, b) => greater(int(a), int(b)),
  clamp: (value, low, high) => lesser(greater(value, low), high),
  clampi: (value, low, high) => lesser(greater(int(value), int(low)), int(high)),
  lerp: (from, to, weight) => blend(from, to, float(weight)),
  snapped(value, step) {
    if (isMathValue(value)) return callBuiltIn(value, "snapped", [step]);
    const result = snapped(float(value), float(step));
    return typeof step === "bigint" ? int(result) : result;
  },
  snappedi: (value, step) => int(snapped(float(value), whole(step))),
  posmod: (value, period) => wrapInt(int(value), 0n, int(period)),
  wrapi: (value, low, high) => wrapInt(int(value), int(low), int(high)),
  wrap(value, low, high) {
    const areInts = [value, low, high].every((number) => typeof number === "bigint");
    if (areInts) return wrapInt(int(value), int(low), int(high));
    return wrap(float(value), float(low), float(high));
  },
  nearest_po2: (value) => (whole(value) > 0 ? int(2 ** Math.ceil(Math.log2(whole(value)))) : 0n),
  step_decimals: (step) => BigInt(/\.(\d*[1-9])/.exec(float(step).toFixed(10))?.[1]?.length ?? 0),
  is_equal_approx: (a, b) => isNear(float(a), float(b)),
  is_zero_approx: (value) => isZero(float(value)),
  is_nan: (value) => Number.isNaN(float(value)),
  is_inf: (value) => Math.abs(float(value)) === Number.POSITIVE_INFINITY,
  is_finite: (value) => Number.isFinite(float(value)),
  is_same: (a, b) => (isMathValue(a) ? isSame(a, b) : a === b),
  is_instance_valid: (value) => value instanceof Entity && value.isValid,
  typeof: (value) => BigInt(TYPE_NAMES.indexOf(typeNameOf(value))),
  type_string: (type) => TYPE_NAMES[whole(type)] ?? "<invalid type>",
  type_convert(value, type) {
    const name = TYPE_NAMES[whole(type)] ?? "Nil";
    return name === "String" ? stringify(value) : construct(name, [value]);
  },
  str: (...values) => values.map(stringify).join(""),
  char: (code) => String.fromCodePoint(whole(code)),
  ord: (character) => BigInt(text(character).codePointAt(0) ?? 0),
  len: (value) => callBuiltIn(value, typeof value === "string" ? "length" : "size", []),
  hash: (value) => hashText(stringify(value)),
  range: (...bounds) => [...range(bounds)],
  Color8: (red, green, blue, alpha = 255) =>
    math(
      "Color",
      [red, green, blue, alpha].map((channel) => whole(channel) / 255),
    ),
  assert(condition, message = "") {
    if (!isTruthy(condition))
      throw new ScriptError(`assertion failed ${stringify(message)}`.trim());
  },
};

export function* range(bounds: readonly Value[]): Generator<bigint> {
  const [start, end] = bounds.length > 1 ? [int(bounds[0]), int(bounds[1])] : [0n, int(bounds[0])];
  const step = int(bounds[2] ?? 1n);
  if (step === 0n) throw new ScriptError("the step of a range cannot be zero");
  for (let at = start; step > 0n ? at < end : at > end; at += step) yield at;
}

function lesser(a: Value, b: Value): Value {
  return compare(b, a) < 0 ? b : a;
}

function greater(a: Value, b: Value): Value {
  return compare(b, a) > 0 ? b : a;
}

function wrapInt(value: bigint, low: bigint, high: bigint): bigint {
  const span = high - low;
  return span === 0n ? low : low + ((((value - low) % span) + span) % span);
}
