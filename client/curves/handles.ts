import { HandleMode, IN, MODE, OUT, withHandle } from "../../core/animation/bezier-handles.ts";
import { KEY_STRIDES, keyValue } from "../../core/animation/keys.ts";
import type { Vector } from "../../core/math/vector.ts";
import { array, type Variant } from "../../core/variant/variant.ts";
import type { KeyPlace } from "../editor/key-selection.ts";

/** In the order of their numbers. */
export const HANDLE_MODES = ["Free", "Linear", "Balanced", "Mirrored"];

const STRIDE = KEY_STRIDES.bezier!;
/** Seconds that stand in for the gap to a neighbour that is missing or far off. */
const LONE_GAP = 0.75;

interface Knot {
  readonly time: number;
  readonly value: number;
}

function numbersOf({ track, index }: KeyPlace): Float32Array {
  return (track.keys.values as Float32Array).subarray(index * STRIDE, (index + 1) * STRIDE);
}

export function handleModeOf(place: KeyPlace): number {
  return numbersOf(place)[MODE]!;
}

/** Seconds and value, from the key. `side` is `IN` or `OUT`. */
export function handleOf(place: KeyPlace, side: number): Vector {
  return [...numbersOf(place).subarray(side, side + 2)];
}

/** The sides on which a key has a handle to drag. */
export function handleSides(place: KeyPlace): number[] {
  const hasHandles = place.track.type === "bezier" && handleModeOf(place) !== HandleMode.linear;
  return hasHandles ? [IN, OUT] : [];
}

export function moveHandle(place: KeyPlace, side: number, to: Vector, ratio: number): Variant {
  return withHandle(keyValue("bezier", place.track.keys, place.index), side, to, ratio);
}

/** The handles come into line with the mode at once. A key that had none gets smooth ones. */
export function withHandleMode(place: KeyPlace, mode: number, ratio: number): Variant {
  const numbers = [...numbersOf(place)].with(MODE, mode);
  const isMissing = (side: number): boolean => numbers[side] === 0 && numbers[side + 1] === 0;
  if (isMissing(IN) && isMissing(OUT) && mode !== HandleMode.linear)
    return withSmoothHandles(place, mode);
  const side = isMissing(OUT) ? IN : OUT;
  return withHandle(array(numbers), side, handleOf(place, side), ratio);
}

/** Handles along the line between a key's neighbours, and flat where the curve turns or ends. */
export function withSmoothHandles(place: KeyPlace, mode: number): Variant {
  const { track, index } = place;
  const [before, own, after] = [index - 1, index, index + 1].map((at) => {
    const near = track.keys.times[at] === undefined ? index : at;
    return { time: track.keys.times[near]!, value: numbersOf({ track, index: near })[0]! };
  }) as [Knot, Knot, Knot];
  const isTurning = (own.value - before.value) * (after.value - own.value) <= 0;
  const slope = isTurning ? 0 : (after.value - before.value) / (after.time - before.time);
  const gaps = [own.time - before.time, after.time - own.time];
  const least = Math.min(...gaps.filter((gap) => gap > 0), LONE_GAP);
  const [back = 0, ahead = 0] = gaps.map(
    (gap) => (gap > 0 && mode !== HandleMode.mirrored ? gap : least) / 3,
  );
  return array([own.value, -back, -back * slope + 0, ahead, ahead * slope, mode]);
}
