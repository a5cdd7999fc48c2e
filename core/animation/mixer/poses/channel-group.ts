// The inner loops of playback. They work on typed arrays and local numbers, and allocate nothing.
import { KeyCursor } from "../../sampling/key-cursor.ts";
import type { Workspace } from "../workspace.ts";
import type { PoseTable } from "./pose-table.ts";
import { SlerpWeight } from "./slerp-weights.ts";

const fromWeight = new SlerpWeight();
const toWeight = new SlerpWeight();
const blendWeight = new SlerpWeight();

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
    const from = cursor ? cursor.from * table.rowSize : 0;
    const to = cursor ? cursor.to * table.rowSize : 0;
    toWeight.t = cursor ? cursor.progress : 0;
    fromWeight.t = 1 - toWeight.t;
    blendVectors(table, from, to, workspace);
    const skipped = table.rowSize - 2 * table.rotations.length;
    blendRotations(table, from + skipped, to + skipped, workspace);
  }
}

/** Adds each sampled difference, times its weight. */
function blendVectors(
  { rows, vectors }: PoseTable,
  from: number,
  to: number,
  { weights, sums }: Workspace,
): void {
  const progress = toWeight.t;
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
  { rows, rotations }: PoseTable,
  from: number,
  to: number,
  { weights, sums }: Workspace,
): void {
  for (let at = 0; at < rotations.length; at += 2, from += 4, to += 4) {
    const weight = weights[rotations[at]!]!;
    if (weight === 0) continue;
    const offset = rotations[at + 1]!;
    // biome-ignore format: one quaternion to a line
    const ax = rows[from]!, ay = rows[from + 1]!, az = rows[from + 2]!, aw = rows[from + 3]!,
      bx = rows[to]!, by = rows[to + 1]!, bz = rows[to + 2]!, bw = rows[to + 3]!;

    // The turn between keys a and b. Both slerps go the short way round.
    const cosine = ax * bx + ay * by + (az * bz + aw * bw);
    const a = fromWeight.at(Math.abs(cosine));
    const b = toWeight.at(Math.abs(cosine)) * (cosine < 0 ? -1 : 1);
    const turn = a * aw + b * bw;

    if (blendWeight.t !== weight) blendWeight.t = weight;
    const share = blendWeight.at(Math.abs(turn)) * (turn < 0 ? -1 : 1);
    const x = share * (a * ax + b * bx);
    const y = share * (a * ay + b * by);
    const z = share * (a * az + b * bz);
    // The root loses the sign beyond a half turn, and its precision near one.
    const w =
      Math.abs(weight) <= 1 && Math.abs(turn) > 0.1
        ? Math.sqrt(1 - x * x - (y * y + z * z))
        : Math.cos(weight * Math.acos(Math.min(1, Math.abs(turn))));

    // biome-ignore format: one quaternion to a line
    const sx = sums[offset]!, sy = sums[offset + 1]!, sz = sums[offset + 2]!, sw = sums[offset + 3]!;
    sums[offset] = sw * x + sy * z - sz * y + sx * w;
    sums[offset + 1] = sw * y + sz * x - sx * z + sy * w;
    sums[offset + 2] = sw * z + sx * y - sy * x + sz * w;
    sums[offset + 3] = sw * w - (sx * x + sy * y + sz * z);
  }
}
