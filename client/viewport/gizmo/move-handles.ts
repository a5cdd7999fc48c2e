import { Vector2, Vector3 } from "three";
import {
  AXIS_NAMES,
  END_ON,
  GIZMO_RADIUS,
  type GizmoPlace,
  type Handle,
  offsetOnPlane,
  pixelAt,
  regularPolygon,
  roundTo,
} from "./handle.ts";

const SNAP = { flat: 8, spatial: 0.1 };
const ARROW = { start: 12, length: 13, halfWidth: 5 };
/** The corners of a plane's square, in pixels along its two axes. */
const SQUARE = [
  [22, 22],
  [38, 22],
  [38, 38],
  [22, 38],
] as const;
/** A plane that faces the viewer less than this is too thin to drag. */
const EDGE_ON = 0.25;

/** The middle moves freely, a square in a plane and an arrow along an axis. */
export function moveHandles(place: GizmoPlace): Handle[] {
  const planes = place.subject.isFlat
    ? []
    : place.axes.flatMap((_, index) => planeHandle(place, index));
  return [
    freeMoveHandle(place),
    ...planes,
    ...place.axes.flatMap((_, index) => arrowHandle(place, index)),
  ];
}

export function freeMoveHandle(place: GizmoPlace): Handle {
  const { center, sight, axes } = place;
  const face = regularPolygon(center, 6.5, 20);
  return { name: "Move", axis: "free", line: [], face, start: slide(place, sight, axes) };
}

function arrowHandle(place: GizmoPlace, index: number): Handle | [] {
  const direction = place.axes[index]!;
  if (Math.abs(direction.dot(place.sight)) > END_ON) return [];
  const at = (pixels: number): Vector2 => pixelAt(place, direction.clone().multiplyScalar(pixels));
  const end = at(GIZMO_RADIUS);
  const along = end.clone().sub(place.center).normalize();
  const across = new Vector2(-along.y, along.x).multiplyScalar(ARROW.halfWidth);
  // Of the planes that hold the axis, the one that faces the viewer best.
  const normal = place.sight.clone().projectOnPlane(direction).normalize();
  return {
    name: `Move ${AXIS_NAMES[index]}`,
    axis: AXIS_NAMES[index]!,
    line: [place.center.clone().addScaledVector(along, ARROW.start), end],
    face: [
      end.clone().add(across),
      end.clone().addScaledVector(along, ARROW.length),
      end.clone().sub(across),
    ],
    start: slide(place, normal, [direction]),
  };
}

function planeHandle(place: GizmoPlace, index: number): Handle | [] {
  const [u, v] = place.axes.toSpliced(index, 1) as [Vector3, Vector3];
  const normal = u.clone().cross(v).normalize();
  if (Math.abs(normal.dot(place.sight)) < EDGE_ON) return [];
  return {
    name: `Move ${AXIS_NAMES.toSpliced(index, 1).join("")}`,
    axis: AXIS_NAMES[index]!,
    line: [],
    face: SQUARE.map(([a, b]) => pixelAt(place, u.clone().multiplyScalar(a).addScaledVector(v, b))),
    start: slide(place, normal, [u, v]),
  };
}

/** Follows the pointer over a plane, and keeps what it travels along `directions`. */
function slide(
  place: GizmoPlace,
  normal: Vector3,
  directions: readonly Vector3[],
): Handle["start"] {
  const { subject, pixel } = place;
  return (from) => (to, steps) => {
    const [start, now] = [from, to].map((pointer) => offsetOnPlane(place, normal, pointer));
    if (!start || !now) return undefined;
    const travel = now.sub(start);
    // Digits finer than a pixel would say nothing.
    const fine = 10 ** Math.floor(Math.log10(pixel));
    const step = steps === "fine" ? fine : SNAP[subject.isFlat ? "flat" : "spatial"];
    const offset = new Vector3();
    const amounts = directions.map((direction) => {
      const amount = roundTo(travel.dot(direction), step);
      offset.addScaledVector(direction, amount);
      return amount;
    });
    return {
      changes: subject.moveBy(offset),
      readout: `${amounts.join(", ")} ${subject.isFlat ? "px" : "m"}`,
    };
  };
}
