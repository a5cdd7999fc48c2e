import { clamp } from "../../math/scalar.ts";
import { isIntegerMathType, type MathValue } from "../../variant/variant.ts";
import { Dictionary, isMathValue, type Value } from "./values.ts";

const MAX_DEPTH = 32;
const DOUBLE_DIGITS = 14;
const FLOAT_DIGITS = 6;

/** Godot's `str`. */
export function stringify(value: Value): string {
  return typeof value === "string" ? value : show(value, 0);
}

/** With at most this many decimals, and at least one. */
export function formatDecimals(value: number, decimals: number): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  if (Math.abs(value) >= 1e21) return `${BigInt(value)}.0`;
  const fixed = value.toFixed(clamp(decimals, 0, 32));
  return fixed.includes(".") ? fixed.replace(/(\.\d+?)0+$/, "$1") : `${fixed}.0`;
}

function formatReal(value: number, digits: number): string {
  const magnitude = Math.abs(value) > 10 ? Math.floor(Math.log10(Math.abs(value))) : 0;
  return formatDecimals(value, digits - magnitude);
}

function show(value: Value, depth: number): string {
  if (value === null) return "<null>";
  if (typeof value === "number") return formatReal(value, DOUBLE_DIGITS);
  if (typeof value === "string") return `"${value}"`;
  if (typeof value !== "object") return String(value);
  if (depth > MAX_DEPTH) return "...";
  const inner = (item: Value): string => show(item, depth + 1);
  if (Array.isArray(value)) return `[${value.map(inner).join(", ")}]`;
  if (value instanceof Dictionary) {
    const pairs = value.entries.map(([key, item]) => `${inner(key)}: ${inner(item)}`);
    return `{ ${pairs.join(", ")} }`;
  }
  if (isMathValue(value)) return showMath(value);
  return "text" in value ? value.text : value.toString();
}

function showMath({ type, components }: MathValue): string {
  const numbers = components.map((component) => {
    if (isIntegerMathType(type)) return String(component);
    return type === "Color" ? formatDecimals(component, 4) : formatReal(component, FLOAT_DIGITS);
  });
  const part = (...indices: number[]): string => `(${indices.map((i) => numbers[i]).join(", ")})`;
  const axes = (): string => `X: ${part(0, 3, 6)}, Y: ${part(1, 4, 7)}, Z: ${part(2, 5, 8)}`;
  switch (type) {
    case "Rect2":
    case "Rect2i":
      return `[P: ${part(0, 1)}, S: ${part(2, 3)}]`;
    case "AABB":
      return `[P: ${part(0, 1, 2)}, S: ${part(3, 4, 5)}]`;
    case "Plane":
      return `[N: ${part(0, 1, 2)}, D: ${numbers[3]}]`;
    case "Transform2D":
      return `[X: ${part(0, 1)}, Y: ${part(2, 3)}, O: ${part(4, 5)}]`;
    case "Basis":
      return `[${axes()}]`;
    case "Transform3D":
      return `[${axes()}, O: ${part(9, 10, 11)}]`;
    default:
      return `(${numbers.join(", ")})`;
  }
}
