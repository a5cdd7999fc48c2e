import { type Clip, Interpolation, type Track, UpdateMode } from "../../animation/clip.ts";
import { isSameTime, KEY_STRIDES, pickKeys } from "../../animation/keys.ts";
import { TrackSampler } from "../../animation/sampling/track-sampler.ts";
import { normalizeQuaternion } from "../../math/quaternion.ts";
import { arc } from "../../math/scalar.ts";
import { variantsEqual } from "../../variant/equals.ts";
import { InputError } from "../../variant/input-error.ts";
import { asNumber } from "../../variant/read.ts";
import { isMath, type Variant } from "../../variant/variant.ts";
import { checkUncompressed } from "./check.ts";

export interface ErrorBound {
  /** How far a value may stray, in its own units. For a vector, the distance. */
  readonly maxError: number;
  /** The same for rotations and angles, in radians. Without it, `maxError`. */
  readonly maxAngleError?: number;
}

/** A moment at which the reduced track is compared with the original. */
interface Probe {
  readonly time: number;
  readonly value: Variant;
  /** The last key at or before it. */
  readonly index: number;
}

/** Straight lines differ most at a key; curves can do so anywhere between. */
const PROBES_PER_LINE = 2;
const PROBES_PER_CURVE = 16;
/** Splitting at the worst key can peel off one key a round, so later rounds halve instead. */
const GREEDY_ROUNDS = 24;

/** Removes the keys that each track can do without. Those that stay keep their ids and values. */
export function reduceKeys(clip: Clip, bound: ErrorBound): Clip {
  checkUncompressed(clip);
  if (!(bound.maxError >= 0 && (bound.maxAngleError ?? 0) >= 0)) {
    throw new InputError("an error bound cannot be negative");
  }
  const tracks = clip.tracks.map((track) =>
    isSampled(track) ? reduceTrack(clip, track, bound) : track,
  );
  return { ...clip, tracks };
}

/** Calls, sounds and discrete values happen at their keys, so each of those counts. */
function isSampled({ type, updateMode }: Track): boolean {
  return type === "value" ? updateMode !== UpdateMode.discrete : type in KEY_STRIDES;
}

/** Starts from the ends, and adds keys back where playback strays, as Douglas and Peucker do. */
function reduceTrack(clip: Clip, track: Track, bound: ErrorBound): Track {
  const { times } = track.keys;
  const probes = probeTrack(clip, track);
  const isKept = Array.from(times, (_, index) => isIndispensable(clip, times, index));
  for (let round = 0; isKept.includes(false); round++) {
    const indices = [...isKept.keys()].filter((index) => isKept[index]);
    const reduced = { ...track, keys: pickKeys(track.type, track.keys, indices) };
    const sampler = new TrackSampler(clip, reduced);
    const worst = new Map<number, { excess: number; index: number }>();
    let span = 0;
    for (const { time, value, index } of probes) {
      while (indices[span + 1]! <= index) span++;
      const excess = excessOver(bound, track, value, sampler.valueAt(time));
      if (excess > (worst.get(span)?.excess ?? 0)) worst.set(span, { excess, index });
    }
    if (worst.size === 0) return reduced;
    for (const [span, { index }] of worst) {
      const middle = (indices[span]! + (indices[span + 1] ?? index)) >> 1;
      keepNearest(isKept, round < GREEDY_ROUNDS ? index : middle);
    }
  }
  return track;
}

/** The ends of what plays, the keys outside it, and both sides of a jump. */
function isIndispensable({ length }: Clip, times: Float32Array, index: number): boolean {
  const [before, time, after] = [times[index - 1], times[index]!, times[index + 1]];
  if (before === undefined || after === undefined || before < 0 || after > length) return true;
  return isSameTime(before, time) || isSameTime(time, after);
}

function probeTrack(clip: Clip, track: Track): Probe[] {
  const { times, transitions } = track.keys;
  const isLinear = track.interpolation === Interpolation.linear && track.type !== "bezier";
  const count =
    isLinear && transitions.every((ease) => ease === 1) ? PROBES_PER_LINE : PROBES_PER_CURVE;
  const sampler = new TrackSampler(clip, track);
  const edges = [0, ...times, clip.length];
  return edges.slice(0, -1).flatMap((start, edge) => {
    const end = edges[edge + 1]!;
    if (end <= start || start > clip.length) return [];
    return Array.from({ length: count }, (_, step) => {
      const time = start + ((end - start) * step) / count;
      return { time, value: sampler.valueAt(time), index: Math.max(0, edge - 1) };
    });
  });
}

/** A cubic also depends on the keys around it, so the one to add may lie outside the span. */
function keepNearest(isKept: boolean[], index: number): void {
  for (let distance = 0; distance < isKept.length; distance++) {
    const free = [index + distance, index - distance].find((other) => isKept[other] === false);
    if (free === undefined) continue;
    isKept[free] = true;
    return;
  }
}

/** Above 0 when two values are further apart than the bound allows. */
function excessOver(
  { maxError, maxAngleError = maxError }: ErrorBound,
  track: Track,
  a: Variant,
  b: Variant,
): number {
  const [x, y] = [asNumber(a), asNumber(b)];
  let excess = Number.NaN;
  if (x !== undefined && y !== undefined) {
    const isAngle = track.interpolation >= Interpolation.linearAngle;
    excess = isAngle ? Math.abs(arc(x, y)) - maxAngleError : Math.abs(x - y) - maxError;
  } else if (isMath(a) && isMath(b) && a.type === b.type) {
    excess =
      a.type === "Quaternion"
        ? angleBetween(a.components, b.components) - maxAngleError
        : distance(a.components, b.components) - maxError;
  }
  if (!Number.isNaN(excess)) return excess;
  return variantsEqual(a, b) ? 0 : Number.POSITIVE_INFINITY;
}

/** By the chord, since the arc cosine of a dot product loses small angles. */
function angleBetween(a: readonly number[], b: readonly number[]): number {
  const [from, to] = [normalizeQuaternion(a), normalizeQuaternion(b)];
  const chord = Math.min(
    distance(from, to),
    distance(
      from,
      to.map((part) => -part),
    ),
  );
  return 4 * Math.asin(chord / 2);
}

function distance(a: readonly number[], b: readonly number[]): number {
  return Math.sqrt(a.reduce((sum, part, index) => sum + (part - b[index]!) ** 2, 0));
}
