import { InputError } from "../../core/variant/input-error.ts";

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Reads a number as people type it: `0.5`, `0,5`, `−2`, `1e-3` or `1/30`. */
export function parseNumber(typed: string): number {
  const [dividend = "", divisor = "1", ...rest] = typed
    .normalize("NFKC")
    .split("/")
    .map((part) => part.trim().replace(",", ".").replace("−", "-"));
  const isWellFormed = rest.length === 0 && DECIMAL.test(dividend) && DECIMAL.test(divisor);
  const number = Number(dividend) / Number(divisor);
  if (isWellFormed && Number.isFinite(Math.fround(number))) return number;
  throw new InputError(`“${typed.slice(0, 40)}” is not a number. Type one like 0.5 or 1/30.`);
}

export function parseInteger(typed: string): bigint {
  const number = parseNumber(typed);
  if (Number.isSafeInteger(number)) return BigInt(number);
  throw new InputError(`“${typed.slice(0, 40)}” is not a whole number of a usable size.`);
}
