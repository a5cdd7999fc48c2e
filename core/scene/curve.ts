import { asComponents, asFinite, asItems } from "../variant/read.ts";
import type { Variant } from "../variant/variant.ts";

export type Curve = (offset: number) => number;

/** `_data` lists a position, two tangents and two modes for each point. */
export const POINT_FIELDS = 5;

/** The function that a Curve resource's `_data` describes, if it has any points. */
export function curveFromData(value: Variant | undefined): Curve | undefined {
  const data = asItems(value) ?? [];
  const points = Array.from({ length: Math.floor(data.length / POINT_FIELDS) }, (_, i) => {
    const [position, left, right] = data.slice(i * POINT_FIELDS);
    const [x = 0, y = 0] = asComponents(position, "Vector2") ?? [];
    return { x, y, left: asFinite(left) ?? 0, right: asFinite(right) ?? 0 };
  });
  if (points.length === 0) return undefined;
  return (offset) => {
    const index = points.findLastIndex(({ x }) => x <= offset);
    const from = points[index];
    const to = points[index + 1];
    if (!from || !to) return (from ?? to)!.y;
    // The Hermite spline through both points, with their tangents as slopes.
    const span = to.x - from.x;
    const t = (offset - from.x) / span;
    const eased = t * t * (3 - 2 * t);
    return (
      from.y + (to.y - from.y) * eased + span * t * (1 - t) * (from.right * (1 - t) - to.left * t)
    );
  };
}
