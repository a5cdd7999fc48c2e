import { type Vector2, Vector3 } from "three";
import { arc, TAU, toDegrees, toRadians } from "../../../core/math/scalar.ts";
import {
  AXIS_NAMES,
  GIZMO_RADIUS,
  type GizmoPlace,
  type Handle,
  offsetOnPlane,
  pixelAt,
  roundTo,
} from "./handle.ts";

/** Degrees. */
const STEPS = { fine: 0.1, snapped: 15 };
const SEGMENTS = 64;
/** The ring that faces the viewer lies this far outside the others. */
const OUTER_RADIUS = GIZMO_RADIUS + 13;
/** A ring that faces the viewer less than this is dragged like a wheel seen from its rim. */
const EDGE_ON = 0.25;
const FACE_ON = 0.95;

export function rotateHandles(place: GizmoPlace): Handle[] {
  const { subject, sight, axes } = place;
  const facing = ring(place, sight, subject.isFlat ? GIZMO_RADIUS : OUTER_RADIUS);
  const rings = subject.isFlat
    ? []
    : axes.map(
        (axis, index): Handle => ({
          ...ring(place, axis, GIZMO_RADIUS),
          name: `Rotate ${AXIS_NAMES[index]}`,
          axis: AXIS_NAMES[index]!,
        }),
      );
  return [{ ...facing, name: "Rotate", axis: subject.isFlat ? "Z" : "free" }, ...rings];
}

function ring(place: GizmoPlace, axis: Vector3, radius: number): Omit<Handle, "name" | "axis"> {
  const { sight, lens, subject } = place;
  const facing = Math.abs(axis.dot(sight));
  // Only the half that is nearer to the viewer is drawn, unless the two are alike.
  const isWhole = facing > FACE_ON;
  const nearest = (isWhole ? lens.right.clone() : sight.clone().negate())
    .projectOnPlane(axis)
    .normalize();
  const pointAt = (angle: number): Vector2 =>
    pixelAt(place, nearest.clone().applyAxisAngle(axis, angle).multiplyScalar(radius));
  const sweep = isWhole ? TAU : Math.PI;
  const line = Array.from({ length: SEGMENTS + 1 }, (_, at) =>
    pointAt((at / SEGMENTS - 0.5) * sweep),
  );
  const rim = pointAt(0.01).sub(pointAt(0)).normalize();

  const angleAt = (pointer: Vector2): number | undefined => {
    if (facing < EDGE_ON) return pointer.dot(rim) / radius;
    const spoke = offsetOnPlane(place, axis, pointer);
    return (
      spoke && Math.atan2(new Vector3().crossVectors(nearest, spoke).dot(axis), nearest.dot(spoke))
    );
  };
  const start: Handle["start"] = (from) => {
    let last = angleAt(from);
    let turned = 0;
    return (to, steps) => {
      const now = angleAt(to);
      if (now === undefined) return undefined;
      // Summed step by step, so that one drag can make several turns.
      turned += arc(last ?? now, now);
      last = now;
      const degrees = roundTo(toDegrees(turned), STEPS[steps]);
      return { changes: subject.turnBy(axis, toRadians(degrees)), readout: `${degrees}°` };
    };
  };
  return { line, face: [], start };
}
