// A clip's 3D tracks, sorted for the fast path. This is done once for a clip, whatever the number of
// characters that play it. After an edit, only the changed track is examined again.
import { isNear } from "../../../math/scalar.ts";
import { sequencesEqual } from "../../../variant/equals.ts";
import type { Clip, Keys, Track } from "../../clip.ts";
import { keysOf } from "../../compression/decompress.ts";
import { KEY_STRIDES } from "../../keys.ts";
import { type Timing, timingOf } from "../../sampling/key-cursor.ts";

export interface PoseCurve {
  /** The components of each key. Rotations are of unit length. */
  readonly values: Float32Array;
  /** Tracks whose keys fall alike have the same object. Undefined if the value never changes. */
  readonly timing: Timing | undefined;
}

interface ExaminedKeys {
  readonly values: Float32Array;
  readonly isConstant: boolean;
  readonly timesHash: number;
}

const examined = new WeakMap<Keys, ExaminedKeys>();
const curves = new WeakMap<Clip, readonly (PoseCurve | undefined)[]>();

/** A curve for each 3D track that has keys. */
export function poseCurvesOf(clip: Clip): readonly (PoseCurve | undefined)[] {
  if (!curves.has(clip)) {
    const timings = new Map<string, Timing>();
    curves.set(
      clip,
      clip.tracks.map((track) => curveOf(clip, track, timings)),
    );
  }
  return curves.get(clip)!;
}

function curveOf(clip: Clip, track: Track, timings: Map<string, Timing>): PoseCurve | undefined {
  const timing = track.type.endsWith("_3d") ? timingOf(clip, track) : undefined;
  if (!timing?.times.length) return undefined;
  const keys = keysOf(clip, track);
  if (!examined.has(keys)) examined.set(keys, examine(track, keys));
  const { values, isConstant, timesHash } = examined.get(keys)!;
  if (isConstant) return { values, timing: undefined };
  const name = `${timesHash} ${timing.wrap} ${timing.isStepped} ${timing.isCubic}`;
  const known = timings.get(name);
  if (!known || !hasSameKeyTimes(known, timing)) timings.set(name, timing);
  return { values, timing: timings.get(name) };
}

function examine({ type }: Track, keys: Keys): ExaminedKeys {
  const stride = KEY_STRIDES[type]!;
  const stored = keys.values as Float32Array;
  const values = type === "rotation_3d" ? normalizeRotations(stored) : stored;
  return {
    values,
    // Exporters write a still bone's keys with noise in their last digits.
    isConstant: values.every((value, at) => isNear(value, values[at % stride]!)),
    timesHash: keys.times.reduce((hash, time) => (Math.imul(hash, 31) + time * 4096) | 0, 0),
  };
}

/** A zero quaternion becomes the identity. */
function normalizeRotations(stored: Float32Array): Float32Array {
  const values = new Float32Array(stored.length);
  for (let at = 0; at < stored.length; at += 4) {
    const size = Math.hypot(stored[at]!, stored[at + 1]!, stored[at + 2]!, stored[at + 3]!);
    if (size === 0) values[at + 3] = 1;
    else for (let i = at; i < at + 4; i++) values[i] = stored[i]! / size;
  }
  return values;
}

function hasSameKeyTimes(a: Timing, b: Timing): boolean {
  return sequencesEqual(a.times, b.times) && sequencesEqual(a.transitions, b.transitions);
}
