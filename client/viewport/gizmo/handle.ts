import { Plane, Vector2, Vector3 } from "three";
import type { PropertyChange } from "../../posing/posing.ts";
import type { Lens } from "../lens.ts";
import type { Subject } from "../subject.ts";

/** Where a drag has come to. */
export interface DragResult {
  readonly changes: readonly PropertyChange[];
  /** How far, for the eye. */
  readonly readout: string;
}

/** Follows one drag. Undefined while the pointer is where no change could follow it. */
export type Follow = (to: Vector2, steps: "fine" | "snapped") => DragResult | undefined;

/** A part of a gizmo that can be dragged, in the viewport's pixels. */
export interface Handle {
  /** Such as "Move X". */
  readonly name: string;
  /** Gives the colour. */
  readonly axis: "X" | "Y" | "Z" | "free";
  readonly line: readonly Vector2[];
  /** A polygon. */
  readonly face: readonly Vector2[];
  start(from: Vector2): Follow;
}

/** What the handles of one gizmo share. */
export interface GizmoPlace {
  readonly subject: Subject;
  readonly lens: Lens;
  readonly origin: Vector3;
  /** The origin in the viewport. */
  readonly center: Vector2;
  /** From the viewer to the origin. */
  readonly sight: Vector3;
  /** The length in the world of one pixel at the origin. */
  readonly pixel: number;
  /** Unit vectors; a flat subject has them for x and y only. */
  readonly axes: readonly Vector3[];
}

export const AXIS_NAMES = ["X", "Y", "Z"] as const;
/** Pixels. */
export const GIZMO_RADIUS = 72;
/** An axis that points at the viewer more than this cannot be dragged along. */
export const END_ON = 0.98;

/** Undefined for a subject that is behind the camera. */
export function placeGizmo(
  subject: Subject,
  lens: Lens,
  space: "world" | "local",
): GizmoPlace | undefined {
  const origin = new Vector3().setFromMatrixPosition(subject.world);
  const center = lens.project(origin);
  const beside = lens.project(origin.clone().add(lens.right));
  if (!center || !beside || center.equals(beside)) return undefined;
  const axes = (subject.isFlat ? [0, 1] : [0, 1, 2]).map((index) => {
    const own = new Vector3().setFromMatrixColumn(subject.world, index).normalize();
    return space === "local" && own.lengthSq() > 0 ? own : new Vector3().setComponent(index, 1);
  });
  const sight = lens.rayAt(center).direction;
  return { subject, lens, origin, center, sight, pixel: 1 / center.distanceTo(beside), axes };
}

/** The pixel of a point that lies `offset` from the origin, in pixels along the world's axes. */
export function pixelAt({ lens, origin, center, pixel }: GizmoPlace, offset: Vector3): Vector2 {
  return lens.project(origin.clone().addScaledVector(offset, pixel)) ?? center;
}

/** From the origin to where the pointer meets the plane through it that has this normal. */
export function offsetOnPlane(
  { lens, origin }: GizmoPlace,
  normal: Vector3,
  pointer: Vector2,
): Vector3 | undefined {
  const plane = new Plane().setFromNormalAndCoplanarPoint(normal, origin);
  return lens.rayAt(pointer).intersectPlane(plane, new Vector3())?.sub(origin);
}

export function regularPolygon(center: Vector2, radius: number, sides: number): Vector2[] {
  return Array.from({ length: sides }, (_, side) =>
    new Vector2(center.x + radius, center.y).rotateAround(
      center,
      ((2 * side + 1) * Math.PI) / sides,
    ),
  );
}

export function roundTo(amount: number, step: number): number {
  return Number((Math.round(amount / step) * step).toPrecision(10));
}
