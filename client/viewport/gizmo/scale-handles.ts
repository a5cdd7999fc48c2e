import { type Vector2, Vector3 } from "three";
import {
  AXIS_NAMES,
  END_ON,
  type Follow,
  GIZMO_RADIUS,
  type GizmoPlace,
  type Handle,
  pixelAt,
  regularPolygon,
  roundTo,
} from "./handle.ts";

const STEPS = { fine: 0.01, snapped: 0.1 };
/** Dragging the middle this far to the right, or up, doubles the size. */
const DOUBLING_PIXELS = 100;
const LINE_START = 14;

/** `place` must have the subject's own axes: a transform has no scale along any other. */
export function scaleHandles(place: GizmoPlace): Handle[] {
  const whole: Handle = {
    name: "Scale",
    axis: "free",
    line: [],
    face: regularPolygon(place.center, 9, 4),
    start: (from) =>
      stretch(place, [0, 1, 2], (to) => 2 ** ((to.x - from.x - (to.y - from.y)) / DOUBLING_PIXELS)),
  };
  return [whole, ...place.axes.flatMap((_, index) => axisHandle(place, index))];
}

function axisHandle(place: GizmoPlace, index: number): Handle | [] {
  const { center, axes, sight } = place;
  if (Math.abs(axes[index]!.dot(sight)) > END_ON) return [];
  const end = pixelAt(place, axes[index]!.clone().multiplyScalar(GIZMO_RADIUS));
  const arm = end.clone().sub(center);
  return {
    name: `Scale ${AXIS_NAMES[index]}`,
    axis: AXIS_NAMES[index]!,
    line: [arm.clone().setLength(LINE_START).add(center), end],
    face: regularPolygon(end, 6.5, 4),
    start: (from) =>
      stretch(place, [index], (to) => 1 + to.clone().sub(from).dot(arm) / arm.lengthSq()),
  };
}

function stretch(
  { subject }: GizmoPlace,
  axes: readonly number[],
  factorAt: (pointer: Vector2) => number,
): Follow {
  return (to, steps) => {
    // Nothing could be scaled back from 0.
    const factor = roundTo(factorAt(to), STEPS[steps]) || STEPS[steps];
    const factors = new Vector3(1, 1, 1);
    for (const axis of axes) factors.setComponent(axis, factor);
    return { changes: subject.scaleBy(factors), readout: `× ${factor}` };
  };
}
