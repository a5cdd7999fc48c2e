// The inner loops of playback. They work on typed arrays and local numbers, and allocate nothing.
import { EPSILON } from "../../../math/scalar.ts";
import { KeyCursor } from "../../sampling/key-cursor.ts";
import type { Workspace } from "../workspace.ts";
import { cubicRowsAt } from "./cubic-rows.ts";
import type { PoseTable } from "./pose-table.ts";
import {
  angleOf,
  EIGHT_TERM_COSINE,
  expandSeries,
  FOUR_TERM_COSINE,
  sumOfEight,
} from "./slerp-series.ts";

/** The series for the key before, the key after, and the blend weight. */
const fromTerms = new Float64Array(4);
const toTerms = new Float64Array(4);
const blendTerms = new Float64Array(8);

/** A table, and one character's place in it. */
export class ChannelGroup {
  readonly #table: PoseTable;
  readonly #cursor: KeyCursor | undefined;

  constructor(table: PoseTable) {
    this.#table = table;
    this.#cursor = table.timing && new KeyCursor(table.timing);
  }

  blend({ time }: { readonly time: number }, workspace: Workspace): void {
    const table = this.#table;
    const cursor = this.#cursor;
    cursor?.moveTo(time);
    const isCubic = cursor?.timing.isCubic && !cursor.isHeld;
    const rows = isCubic ? cubicRowsAt(table, cursor) : table.rows;
    const from = cursor && !isCubic ? cursor.from * table.rowSize : 0;
    const to = (isCubic ? 1 : (cursor?.to ?? 0)) * table.rowSize;
    toTerms[0] = cursor ? cursor.progress : 0;
    blendVectors(table.vectors, rows, from, to, workspace);
    if (table.rotations.length === 0) return;
    fromTerms[0] = 1 - toTerms[0];
    expandSeries(fromTerms);
    expandSeries(toTerms);
    blendRotations(
      table.rotations,
      rows,
      from + table.firstRotation,
      to + table.firstRotation,
      workspace,
    );
  }
}

/** Adds each sampled difference, times its weight. */
function blendVectors(
  vectors: Int32Array,
  rows: Float64Array,
  from: number,
  to: number,
  { weights, sums }: Workspace,
): void {
  const progress = toTerms[0]!;
  for (let at = 0; at < vectors.length; at += 2, from += 3, to += 3) {
    const weight = weights[vectors[at]!]!;
    const offset = vectors[at + 1]!;
    const b = weight * progress;
    const a = weight - b;
    sums[offset]! += a * rows[from]! + b * rows[to]!;
    sums[offset + 1]! += a * rows[from + 1]! + b * rows[to + 1]!;
    sums[offset + 2]! += a * rows[from + 2]! + b * rows[to + 2]!;
  }
}

/** Turns each sum on by the share of its sampled turn that the weight gives. */
function blendRotations(
  rotations: Int32Array,
  rows: Float64Array,
  from: number,
  to: number,
  { weights, sums }: Workspace,
): void {
  // biome-ignore format: one series to a line
  const f0 = fromTerms[0]!, f1 = fromTerms[1]!, f2 = fromTerms[2]!, f3 = fromTerms[3]!,
    t0 = toTerms[0]!, t1 = toTerms[1]!, t2 = toTerms[2]!, t3 = toTerms[3]!;
  const isBetweenKeys = Math.abs(t0 - 0.5) <= 0.501;
  for (let at = 0; at < rotations.length; at += 2, from += 4, to += 4) {
    const weight = weights[rotations[at]!]!;
    if (weight === 0) continue;
    const offset = rotations[at + 1]!;
    // biome-ignore format: one quaternion to a line
    const ax = rows[from]!, ay = rows[from + 1]!, az = rows[from + 2]!, aw = rows[from + 3]!,
      bx = rows[to]!, by = rows[to + 1]!, bz = rows[to + 2]!, bw = rows[to + 3]!;

    // The turn between keys a and b. Both slerps go the short way round.
    const cosine = ax * bx + ay * by + (az * bz + aw * bw);
    const gap = cosine - 1;
    let a = f0 + gap * f1 + gap * gap * (f2 + gap * f3);
    let b = t0 + gap * t1 + gap * gap * (t2 + gap * t3);
    if (cosine < FOUR_TERM_COSINE || !isBetweenKeys) {
      const angle = angleOf(cosine);
      a = Math.sin(f0 * angle) / Math.sin(angle);
      b = Math.sin(t0 * angle) / Math.sin(cosine < 0 ? -angle : angle);
    }
    const turn = a * aw + b * bw;

    if (blendTerms[0] !== weight) {
      blendTerms[0] = weight;
      expandSeries(blendTerms);
    }
    let share = sumOfEight(blendTerms, turn - 1);
    let w = Math.sqrt(1 - share * share * (1 - turn * turn));
    if (turn < EIGHT_TERM_COSINE || Math.abs(weight) > 1) {
      const angle = angleOf(turn);
      // Godot lerps the smallest turns, which shows under a large weight.
      const weighted =
        1 - Math.abs(turn) <= EPSILON
          ? Math.atan2(weight * Math.sin(angle), 1 + weight * (Math.abs(turn) - 1))
          : weight * angle;
      share = Math.sin(weighted) / Math.sin(turn < 0 ? -angle : angle);
      w = Math.cos(weighted);
    }
    const x = share * (a * ax + b * bx);
    const y = share * (a * ay + b * by);
    const z = share * (a * az + b * bz);

    // biome-ignore format: one quaternion to a line
    const sx = sums[offset]!, sy = sums[offset + 1]!, sz = sums[offset + 2]!, sw = sums[offset + 3]!;
    sums[offset] = sw * x + sy * z - sz * y + sx * w;
    sums[offset + 1] = sw * y + sz * x - sx * z + sy * w;
    sums[offset + 2] = sw * z + sx * y - sy * x + sz * w;
    sums[offset + 3] = sw * w - (sx * x + sy * y + sz * z);
  }
}
