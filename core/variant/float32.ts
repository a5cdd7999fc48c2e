/**
 * The shortest decimal that rounds to the same float32: 0.1 for 0.10000000149. A number that is
 * not exactly a float32 comes back as it is.
 */
export function shortestFloat32(value: number): number {
  if (!Number.isFinite(value) || Math.fround(value) !== value) return value;
  if (Number.isInteger(value) && Math.abs(value) <= 2 ** 24) return value;
  // Rounding to six digits finds every shorter spelling too; nine always suffice.
  for (let digits = 6; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(9));
}
