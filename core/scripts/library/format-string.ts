import { float, int, vector, whole } from "./arguments.ts";
import { stringify } from "./stringify.ts";
import { ScriptError, type Value } from "./values.ts";

const PLACEHOLDER = /%([-+0]*)(\*|\d*)(?:\.(\*|\d*))?(.?)/gs;
const RADICES: Readonly<Record<string, number>> = { d: 10, o: 8, x: 16, X: 16 };

/** The operator `%` of strings. */
export function formatString(template: string, values: Value): string {
  const pending = Array.isArray(values) ? values.toReversed() : [values];
  const next = (): Value => {
    if (pending.length === 0) throw new ScriptError("not enough values for the format string");
    return pending.pop()!;
  };
  const sizeOf = (digits: string): number => (digits === "*" ? whole(next()) : Number(digits));
  const result = template.replace(
    PLACEHOLDER,
    (_, flags: string, width: string, precision: string | undefined, kind: string) => {
      if (kind === "%") return "%";
      const columns = sizeOf(width);
      const decimals = precision === undefined ? 6 : sizeOf(precision);
      return convert(next(), kind, { flags, columns, decimals });
    },
  );
  if (pending.length > 0) throw new ScriptError("too many values for the format string");
  return result;
}

interface Style {
  readonly flags: string;
  readonly columns: number;
  readonly decimals: number;
}

function convert(value: Value, kind: string, style: Style): string {
  const fixed = (number: number): string => {
    const digits = Number.isFinite(number) ? toFixed(number, style.decimals) : stringify(number);
    return padNumber(digits, style);
  };
  if (kind === "s") return pad(stringify(value), style);
  if (kind === "f") return fixed(float(value));
  if (kind === "v") return `(${vector(value).map(fixed).join(", ")})`;
  if (kind === "c") {
    return pad(typeof value === "string" ? value : String.fromCodePoint(whole(value)), style);
  }
  if (!(kind in RADICES)) throw new ScriptError(`a format string has no placeholder %${kind}`);
  const digits = int(value).toString(RADICES[kind]);
  return padNumber(kind === "X" ? digits.toUpperCase() : digits, style);
}

/** An exact half goes to the even digit, as in C; JavaScript would round it up. */
function toFixed(value: number, decimals: number): string {
  const exact = value.toFixed(Math.min(decimals + 30, 100));
  const isHalfAfterEven = /[02468]\.?50{29}$/.test(exact);
  return isHalfAfterEven ? exact.slice(0, -30).replace(/\.$/, "") : value.toFixed(decimals);
}

function padNumber(digits: string, style: Style): string {
  const sign = digits.startsWith("-") ? "-" : style.flags.includes("+") ? "+" : "";
  const magnitude = digits.replace("-", "");
  const hasZeros = style.flags.includes("0") && !style.flags.includes("-");
  if (hasZeros) return sign + magnitude.padStart(style.columns - sign.length, "0");
  return pad(sign + magnitude, style);
}

function pad(content: string, { flags, columns }: Style): string {
  return flags.includes("-") ? content.padEnd(columns) : content.padStart(columns);
}
