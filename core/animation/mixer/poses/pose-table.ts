import { rotationBetween } from "../../../math/quaternion.ts";
import type { Vector } from "../../../math/vector.ts";
import { sequencesEqual } from "../../../variant/equals.ts";
import type { Timing } from "../../sampling/key-cursor.ts";

/** One 3D track, tied to its target. */
export interface Channel {
  /** The components of each key. */
  readonly values: Float32Array;
  readonly rest: Vector;
  /** What a vector is multiplied by. */
  readonly scale: number;
  /** The index of the target, for its weight. */
  readonly target: number;
  /** Where its numbers start in the sums. */
  readonly offset: number;
}

/** Channels whose keys fall at the same times, laid out so that a frame reads two rows in order. */
export interface PoseTable {
  /** Undefined for channels that never change, which have one row. */
  readonly timing: Timing | undefined;
  /** A row for each key: every vector less its rest, then every turn from a rest to its rotation. */
  readonly rows: Float64Array;
  readonly rowSize: number;
  /** Where the turns start in a row. */
  readonly firstRotation: number;
  /** For cubic rotations: the terms of each gap between keys that has been played. */
  readonly splines: (Float64Array | undefined)[];
  /** The target and the offset of each vector. */
  readonly vectors: Int32Array;
  readonly rotations: Int32Array;
}

interface Known {
  readonly channels: readonly Channel[];
  readonly table: PoseTable;
}

/** How many differently built characters can share one clip's tables. */
const KEPT_TABLES = 8;

/** By their first channel's keys. */
const tables = new WeakMap<Float32Array, readonly Known[]>();

/** Copies of a character get the same table, which keeps a crowd within the CPU's cache. */
export function poseTableFor(timing: Timing | undefined, channels: readonly Channel[]): PoseTable {
  const { values } = channels[0]!;
  const known = tables.get(values) ?? [];
  const match = known.find(
    (other) =>
      other.table.timing === timing && sequencesEqual(other.channels, channels, isSameChannel),
  );
  if (match) return match.table;
  const table = tabulate(timing, channels);
  tables.set(values, [{ channels, table }, ...known].slice(0, KEPT_TABLES));
  return table;
}

function tabulate(timing: Timing | undefined, channels: readonly Channel[]): PoseTable {
  const vectors = channels.filter(({ rest }) => rest.length === 3);
  const rotations = channels.filter(({ rest }) => rest.length === 4);
  const rowSize = 3 * vectors.length + 4 * rotations.length;
  const rows = new Float64Array(rowSize * (timing?.times.length ?? 1));
  let column = 0;
  for (const channel of [...vectors, ...rotations]) {
    const write = channel.rest.length === 3 ? writeDifference : writeTurn;
    for (let key = 0; key * rowSize < rows.length; key++)
      write(channel, key, rows, key * rowSize + column);
    column += channel.rest.length;
  }
  const placesOf = (some: readonly Channel[]): Int32Array =>
    Int32Array.from(some.flatMap(({ target, offset }) => [target, offset]));
  return {
    timing,
    rows,
    rowSize,
    firstRotation: 3 * vectors.length,
    splines: [],
    vectors: placesOf(vectors),
    rotations: placesOf(rotations),
  };
}

function writeDifference(
  { values, rest, scale }: Channel,
  key: number,
  rows: Float64Array,
  at: number,
): void {
  for (let i = 0; i < 3; i++) rows[at + i] = values[3 * key + i]! * scale - rest[i]!;
}

/** Turns are all given a positive w, so that the branches on signs in playback are predictable. */
function writeTurn({ values, rest }: Channel, key: number, rows: Float64Array, at: number): void {
  const turn = rotationBetween(rest, [...values.subarray(4 * key, 4 * key + 4)]);
  for (let i = 0; i < 4; i++) rows[at + i] = turn[3]! < 0 ? -turn[i]! : turn[i]!;
}

function isSameChannel(a: Channel, b: Channel): boolean {
  const isSamePlace = a.target === b.target && a.offset === b.offset;
  return (
    isSamePlace && a.values === b.values && a.scale === b.scale && sequencesEqual(a.rest, b.rest)
  );
}
