import type { Variant } from "../../variant/variant.ts";
import { type Clip, Interpolation, type Keys, LoopMode, type Track } from "../clip.ts";
import { keysOf } from "../compression/decompress.ts";
import { keyValue } from "../keys.ts";
import { sampleBezier } from "./bezier.ts";
import {
  interpolateCubic,
  interpolateCubicAngle,
  interpolateLinear,
  interpolateLinearAngle,
} from "./interpolate.ts";
import { KeyCursor, timingOf } from "./key-cursor.ts";
import { searchBackward } from "./search.ts";

/** Reads one value, 3D, blend shape or Bezier track at any time. */
export class TrackSampler {
  readonly #track: Track;
  readonly #keys: Keys;
  readonly #cursor: KeyCursor;

  constructor(clip: Clip, track: Track) {
    this.#track = track;
    this.#keys = keysOf(clip, track);
    this.#cursor = new KeyCursor(timingOf(clip, track));
  }

  /** Null when the track has no key within the clip. */
  valueAt(time: number): Variant {
    const cursor = this.#cursor;
    const { type, interpolation, compressedIndex } = this.#track;
    if (type === "bezier") return sampleBezier(this.#keys, cursor.timing.length, time);
    if (cursor.timing.times.length === 0) return null;
    cursor.moveTo(time);
    const from = this.#key(cursor.from);
    if (cursor.isHeld) return from;
    const to = this.#key(cursor.to);
    if (interpolation === Interpolation.linear || compressedIndex !== undefined) {
      return interpolateLinear(from, to, cursor.progress);
    }
    if (interpolation === Interpolation.linearAngle) {
      return interpolateLinearAngle(from, to, cursor.progress);
    }
    const curve = interpolation === Interpolation.cubic ? interpolateCubic : interpolateCubicAngle;
    return curve([this.#key(cursor.before), from, to, this.#key(cursor.after)], cursor);
  }

  /** What a discrete track shows when it is played backward: the next key. */
  upcomingValueAt(time: number): Variant {
    const { times, wrap } = this.#cursor.timing;
    if (times.length === 0) return null;
    const index = searchBackward(times, time);
    if (index >= 0) return this.#key(index);
    return this.#key(wrap === LoopMode.linear ? 0 : times.length - 1);
  }

  #key(index: number): Variant {
    return keyValue(this.#track.type, this.#keys, index);
  }
}
