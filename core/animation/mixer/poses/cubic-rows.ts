// Cubic tracks are first reduced to two rows, between which the linear loops finish the work. What
// depends on a pair of keys alone is worked out when it is first played; a frame allocates nothing.
import { cubicWeights } from "../../../math/cubic.ts";
import { splineEnds } from "../../../math/quaternion.ts";
import type { KeyCursor } from "../../sampling/key-cursor.ts";
import type { PoseTable } from "./pose-table.ts";

/** Numbers for one end of a rotation's spline: the key, then four rotation vectors as seen from it. */
const END_SIZE = 4 + 4 * 3;

const weights = new Float64Array(4);
let rows = new Float64Array(0);

/** The values at `cursor`, as two rows of `table` to go between by its progress. Valid until the next call. */
export function cubicRowsAt(table: PoseTable, cursor: KeyCursor): Float64Array {
  const { rows: keys, rowSize, firstRotation, splines } = table;
  if (rows.length < 2 * rowSize) rows = new Float64Array(2 * rowSize);
  cubicWeights(cursor, weights);
  const before = cursor.before * rowSize;
  const from = cursor.from * rowSize;
  const to = cursor.to * rowSize;
  const after = cursor.after * rowSize;
  for (let i = 0; i < firstRotation; i++) {
    const early = weights[0]! * keys[before + i]! + weights[1]! * keys[from + i]!;
    rows[i] = early + weights[2]! * keys[to + i]! + weights[3]! * keys[after + i]!;
    rows[rowSize + i] = rows[i]!;
  }
  splines[cursor.gap] ??= splinesOf(table, [before, from, to, after]);
  const ends = splines[cursor.gap]!;
  for (let column = firstRotation, at = 0; column < rowSize; column += 4, at += 2 * END_SIZE) {
    followSpline(ends, at, column);
    followSpline(ends, at + END_SIZE, rowSize + column);
  }
  return rows;
}

function splinesOf(
  { rows: keys, rowSize, firstRotation }: PoseTable,
  starts: readonly number[],
): Float64Array {
  const numbers: number[] = [];
  for (let column = firstRotation; column < rowSize; column += 4) {
    const [before, from, to, after] = starts.map((row) => [
      ...keys.subarray(row + column, row + column + 4),
    ]);
    for (const { key, turns } of splineEnds(before!, from!, to!, after!))
      numbers.push(...key, ...turns.flat());
  }
  return Float64Array.from(numbers);
}

/** Writes one end's key, turned on by the weighted sum of its rotation vectors. */
function followSpline(ends: Float64Array, at: number, column: number): void {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let key = 0; key < 4; key++) {
    x += weights[key]! * ends[at + 4 + 3 * key]!;
    y += weights[key]! * ends[at + 5 + 3 * key]!;
    z += weights[key]! * ends[at + 6 + 3 * key]!;
  }
  // The sine of half the angle, over the angle, and its cosine: by Taylor series up to two radians.
  const h = (x * x + y * y + z * z) / 4;
  let share = 0.5 + h * (-1 / 12 + h * (1 / 240 + h * (-1 / 10080 + h * (1 / 725760))));
  let w = 1 + h * (-1 / 2 + h * (1 / 24 + h * (-1 / 720 + h * (1 / 40320 - h * (1 / 3628800)))));
  if (h > 1) {
    share = Math.sin(Math.sqrt(h)) / (2 * Math.sqrt(h));
    w = Math.cos(Math.sqrt(h));
  }
  // biome-ignore format: one quaternion to a line
  const kx = ends[at]!, ky = ends[at + 1]!, kz = ends[at + 2]!, kw = ends[at + 3]!;
  rows[column] = kx * w + share * (kw * x + ky * z - kz * y);
  rows[column + 1] = ky * w + share * (kw * y + kz * x - kx * z);
  rows[column + 2] = kz * w + share * (kw * z + kx * y - ky * x);
  rows[column + 3] = kw * w - share * (kx * x + ky * y + kz * z);
}
