/** Godot keeps every digit before the first dot, and skips whatever else is there. */
export function parseIntText(source: string): bigint {
  const [integer = ""] = source.split(".");
  const magnitude = BigInt(integer.replace(/\D/g, "").slice(0, 20));
  return BigInt.asIntN(64, /^\D*-/.test(integer) ? -magnitude : magnitude);
}

export function parseFloatText(source: string): number {
  return Number.parseFloat(source) || 0;
}
