import { arc, TAU } from "../math/scalar.ts";

/** Radians. The bounds are sorted, so a range across zero has to be an inverted one. */
export interface AngleRange {
  readonly min: number;
  readonly max: number;
  readonly isInverted: boolean;
}

/** The angle itself if the range allows it; else the bound that is nearer round the circle. */
export function limitAngle(angle: number, range: AngleRange): number {
  const low = Math.min(positive(range.min), positive(range.max));
  const high = Math.max(positive(range.min), positive(range.max));
  const tested = positive(angle);
  const isAllowed = range.isInverted
    ? tested <= low || tested >= high
    : tested >= low && tested <= high;
  if (isAllowed) return angle;
  return Math.abs(arc(tested, low)) <= Math.abs(arc(tested, high)) ? low : high;
}

// Godot adds one turn at most, so angles beyond a full turn stay where they are.
function positive(angle: number): number {
  return angle < 0 ? angle + TAU : angle;
}
