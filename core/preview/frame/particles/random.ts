/** Numbers from 0 up to 1. */
export type Random = () => number;

export function seedOf(text: string): number {
  let seed = 0;
  for (let i = 0; i < text.length; i++) seed = scramble(seed + text.charCodeAt(i));
  return seed;
}

/** The numbers of one particle in one cycle. They depend on nothing but these three. */
export function randomFor(seed: number, particle: number, cycle: number): Random {
  const start = scramble(scramble(seed + particle) + cycle);
  let drawn = 0;
  return () => scramble(start + scramble(++drawn)) / 2 ** 32;
}

/** MurmurHash3's finaliser: every bit of the result depends on every bit of `value`. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
