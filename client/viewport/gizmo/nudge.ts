import { Vector3 } from "three";
import { toRadians } from "../../../core/math/scalar.ts";
import type { Tool } from "../viewport-settings.ts";
import { AXIS_NAMES, type DragResult, type GizmoPlace, roundTo } from "./handle.ts";

/** One press of a key that stands in for a drag. */
export interface Nudge {
  /** On the screen. Depth leads away from the viewer. */
  readonly way: "right" | "up" | "depth";
  readonly sign: 1 | -1;
  readonly size: "fine" | "snapped";
}

const STEPS = {
  pixels: { fine: 1, snapped: 8 },
  degrees: { fine: 1, snapped: 15 },
  share: { fine: 0.01, snapped: 0.1 },
};

/** One of the gizmo's axes, and whether it points the way that was asked for, or against it. */
interface ScreenAxis {
  readonly index: number;
  readonly sign: number;
}

/**
 * The change that one more press makes. `presses` counts it and those before it, for the readout.
 * Undefined if the subject cannot go that way.
 */
export function nudgeGizmo(
  place: GizmoPlace,
  tool: Exclude<Tool, "select">,
  nudge: Nudge,
  presses: number,
): DragResult | undefined {
  return { move, rotate, scale }[tool](place, nudge, presses);
}

function move(place: GizmoPlace, nudge: Nudge, presses: number): DragResult | undefined {
  const { subject, axes } = place;
  const axis = axisTowards(place, nudge.way);
  if (!axis) return undefined;
  // A model can be of any size, so a step in 3D is the power of ten that is nearest to a pixel.
  const metres = 10 ** Math.round(Math.log10(place.pixel));
  const steps = subject.isFlat ? STEPS.pixels : { fine: metres, snapped: 10 * metres };
  const step = steps[nudge.size] * nudge.sign * axis.sign;
  return {
    changes: subject.moveBy(axes[axis.index]!.clone().multiplyScalar(step)),
    readout: `${AXIS_NAMES[axis.index]} ${total(step, presses)} ${subject.isFlat ? "px" : "m"}`,
  };
}

/** Right turns clockwise, up tips the top away, and depth turns the right side away. */
function rotate(place: GizmoPlace, nudge: Nudge, presses: number): DragResult | undefined {
  const { subject, axes } = place;
  if (subject.isFlat && nudge.way !== "right") return undefined;
  const around = ({ right: "depth", up: "right", depth: "up" } as const)[nudge.way];
  const { index, sign } = axisTowards(place, around) ?? { index: 2, sign: 1 };
  const step = STEPS.degrees[nudge.size] * nudge.sign * (nudge.way === "up" ? -sign : sign);
  return {
    changes: subject.turnBy(axes[index] ?? new Vector3(0, 0, 1), toRadians(step)),
    readout: `${subject.isFlat ? "" : `${AXIS_NAMES[index]} `}${total(step, presses)}°`,
  };
}

/** Depth stands for every axis at once. The opposite key undoes a press exactly. */
function scale(place: GizmoPlace, nudge: Nudge, presses: number): DragResult {
  const factor = (1 + STEPS.share[nudge.size]) ** nudge.sign;
  const axis = nudge.way === "depth" ? undefined : axisTowards(place, nudge.way);
  const factors = new Vector3().setScalar(axis ? 1 : factor);
  if (axis) factors.setComponent(axis.index, factor);
  return {
    changes: place.subject.scaleBy(factors),
    readout: `${axis ? `${AXIS_NAMES[axis.index]} ` : ""}× ${roundTo(factor ** presses, 0.01)}`,
  };
}

/** Gives each way on the screen an axis of its own. A flat subject has none for depth. */
function axisTowards(
  { subject, axes, lens, sight }: GizmoPlace,
  way: Nudge["way"],
): ScreenAxis | undefined {
  const ways = {
    up: subject.isFlat ? new Vector3(0, -1, 0) : lens.right.clone().cross(sight),
    right: lens.right,
    depth: sight,
  };
  let free = axes.map((_, index) => index);
  for (const [name, direction] of Object.entries(ways)) {
    const along = (index: number): number => axes[index]!.dot(direction);
    const [index, ...others] = free.toSorted((a, b) => Math.abs(along(b)) - Math.abs(along(a)));
    if (index !== undefined && name === way) return { index, sign: along(index) < 0 ? -1 : 1 };
    free = others;
  }
  return undefined;
}

function total(step: number, presses: number): number {
  return roundTo(step * presses, Math.abs(step));
}
