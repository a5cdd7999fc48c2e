// A slerp weighs a quaternion by sin(t * angle) / sin(angle). As a series in cos(angle) - 1 (Eberly,
// "A Fast and Accurate Algorithm for Computing SLERP"), its terms depend on t alone, so they are
// worked out once for all the bones that share t, and few bones need a trigonometric function.

/** Down to this cosine, a turn of 40 degrees, four terms are as exact as a float32. */
export const FOUR_TERM_COSINE = 0.94;
/** Down to this one, a turn of 90 degrees, eight are. */
export const EIGHT_TERM_COSINE = 0.7;

const DIVISORS = Float64Array.from({ length: 8 }, (_, i) => 1 / (i * (2 * i + 1)));

/** Works out the terms that follow from the first, which is t. They hold for t within [-1, 1]. */
export function expandSeries(terms: Float64Array): void {
  const square = terms[0]! * terms[0]!;
  for (let i = 1; i < terms.length; i++) terms[i] = terms[i - 1]! * (square - i * i) * DIVISORS[i]!;
}

/** The weight at `x`, the cosine less 1. */
export function sumOfEight(terms: Float64Array, x: number): number {
  const square = x * x;
  const head = terms[0]! + x * terms[1]! + square * (terms[2]! + x * terms[3]!);
  const tail = terms[4]! + x * terms[5]! + square * (terms[6]! + x * terms[7]!);
  return head + square * square * tail;
}

/** The angle that has this cosine or its negation. Never quite 0, so that its sine can divide. */
export function angleOf(cosine: number): number {
  return Math.max(1e-9, Math.acos(Math.min(1, Math.abs(cosine))));
}
