import {
  type Clip,
  Interpolation,
  LoopMode,
  type Track,
  UpdateMode,
} from "../../animation/clip.ts";
import { type Key, listKeys, packKeys } from "../../animation/keys.ts";
import { asFloats } from "../../variant/read.ts";
import { array } from "../../variant/variant.ts";
import { newId } from "../storage/layout.ts";
import { checkUncompressed } from "./check.ts";

/** No easing is the exact mirror of a hold (0), but one this steep jumps at once. */
const JUMP = Math.fround(1e-5);
/** Seconds: just enough for Godot to tell two keys apart. */
const INSTANT = 1e-4;

/** A clip that shows at each time what this one shows as long before its end. */
export function reverse(clip: Clip): Clip {
  checkUncompressed(clip);
  return {
    ...clip,
    markers: clip.markers.map((marker) => ({ ...marker, time: clip.length - marker.time })),
    tracks: clip.tracks.map((track) => ({
      ...track,
      keys: packKeys(track.type, reverseKeys(track, clip)),
    })),
  };
}

function reverseKeys(track: Track, clip: Clip): Key[] {
  const keys = listKeys(track.type, track.keys);
  const mirror = (key: Key): Key => ({ ...key, time: clip.length - key.time });
  if (["method", "audio", "animation"].includes(track.type)) return keys.map(mirror).reverse();
  if (track.type === "bezier") return keys.map(mirror).map(swapHandles).reverse();
  const isDiscrete = track.type === "value" && track.updateMode === UpdateMode.discrete;
  if (isDiscrete || track.interpolation === Interpolation.nearest) {
    return reverseSteps(keys, track, clip);
  }
  // A key eases the way to the next one, which now lies before it.
  const ease = (key: Key, index: number): Key => ({
    ...mirror(key),
    transition: mirrorEasing(keys.at(index - 1)!.transition),
  });
  return keys.map(ease).reverse();
}

/** A step lasts until the next key, so backwards it begins where that key was. */
function reverseSteps(keys: readonly Key[], track: Track, { length, loopMode }: Clip): Key[] {
  const [first, last] = [keys[0], keys.at(-1)];
  if (!first || !last) return [];
  const steps = keys.map((key, index) => ({
    ...key,
    time: length - (keys[index + 1]?.time ?? Math.max(length, key.time)),
  }));
  steps.reverse();
  if (loopMode === LoopMode.linear && track.loopWrap && first.time > 0 && first !== last) {
    steps.push({ ...last, id: newId(), time: length - first.time });
  }
  // A key at the very end lasts no time, yet must not be lost.
  if (steps[1]?.time === steps[0]!.time) steps[1].time += INSTANT;
  return steps;
}

function swapHandles(key: Key): Key {
  const [value = 0, inX = 0, inY = 0, outX = 0, outY = 0, mode = 0] = asFloats(key.value) ?? [];
  return { ...key, value: array([value, 0 - outX, outY, 0 - inX, inY, BigInt(mode)]) };
}

function mirrorEasing(transition: number): number {
  if (transition === 0) return JUMP;
  if (transition === JUMP) return 0;
  // A negative easing is in-out, and so its own mirror.
  return transition > 0 ? 1 / transition : transition;
}
