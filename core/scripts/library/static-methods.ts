// What is called on a built-in type itself, as in `Vector2.from_angle(a)`.
import { IDENTITY_BASIS, quaternionOf, scaleAxes } from "../../math/basis.ts";
import { rgbOf } from "../../math/color.ts";
import { basisFromEuler, type EulerOrder } from "../../math/euler.ts";
import { clamp } from "../../math/scalar.ts";
import { math } from "../../variant/variant.ts";
import { type Functions, float, int, text, vector, whole } from "./arguments.ts";
import { parseColor } from "./color-names.ts";
import { isTruthy } from "./compare.ts";
import { construct } from "./convert-type.ts";
import { GLOBAL_FUNCTIONS } from "./global-functions.ts";
import { formatDecimals, stringify } from "./stringify.ts";
import { lookAlong } from "./transform-methods.ts";

export const STATIC_METHODS: Functions = {
  "Vector2.from_angle": (angle) =>
    math("Vector2", [Math.cos(float(angle)), Math.sin(float(angle))]),
  "Quaternion.from_euler": (angles) =>
    math("Quaternion", quaternionOf(basisFromEuler(vector(angles, 3)))),
  "Basis.from_euler": (angles, order = 2n) =>
    math("Basis", basisFromEuler(vector(angles, 3), clamp(whole(order), 0, 5) as EulerOrder)),
  "Basis.from_scale": (factors) => math("Basis", scaleAxes(IDENTITY_BASIS, vector(factors, 3))),
  "Basis.looking_at": (target, ...options) =>
    math("Basis", lookAlong(vector(target, 3), ...options)),
  "Color.from_hsv": (hue, saturation, value, alpha = 1) =>
    math("Color", [...rgbOf([hue, saturation, value].map(float)), float(alpha)]),
  "Color.from_rgba8": GLOBAL_FUNCTIONS.Color8!,
  "Color.html": (code) => construct("Color", [text(code)]),
  "Color.html_is_valid": (code) => /^#?[\da-f]+$/i.test(text(code)) && !!parseColor(text(code)),
  "Color.hex": (code) => construct("Color", [int(code)]),
  "Color.from_string": (name, fallback) =>
    parseColor(text(name)) ? construct("Color", [name]) : fallback,
  "String.chr": GLOBAL_FUNCTIONS.char!,
  "String.num": (value, decimals = -1n) => {
    if (whole(decimals) < 0) return stringify(float(value));
    return whole(decimals) ? formatDecimals(float(value), whole(decimals)) : float(value).toFixed();
  },
  "String.num_int64": (value, base = 10n, isCapital = false) => {
    const digits = int(value).toString(whole(base));
    return isTruthy(isCapital) ? digits.toUpperCase() : digits;
  },
};
