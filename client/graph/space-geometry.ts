import { clamp } from "../../core/math/scalar.ts";
import type { Vector } from "../../core/math/vector.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { math, type Variant } from "../../core/variant/variant.ts";
import { asPoint } from "./open-graph.ts";

/** A blend space's limits. A 1D space is the line y = 0 across the middle of a 2D one. */
export interface Space {
  readonly isPlane: boolean;
  readonly min: Vector;
  readonly max: Vector;
  readonly snap: Vector;
  readonly labels: readonly string[];
}

const FINEST_STEP = 0.001;

export function spaceOf(resource: SceneObject): Space {
  const isPlane = resource.isA("AnimationNodeBlendSpace2D");
  const read = (name: string, usual: number): Vector => {
    const [x = usual, y = usual] = asPoint(resource.get(name)) ?? [];
    return [x, isPlane ? y : usual];
  };
  const min = read("min_space", -1);
  const max = read("max_space", 1).map((end, axis) => (end > min[axis]! ? end : min[axis]! + 1));
  const labels = (isPlane ? ["x", "y"] : ["value"]).map(
    (name) => resource.getText(`${name}_label`) || name,
  );
  return { isPlane, min, max, snap: read("snap", 0.1), labels };
}

/** From the top left corner, from 0 to 1. A point beyond the limits is shown at them. */
export function fractionsOf({ min, max }: Space, point: Vector): [x: number, y: number] {
  const [x = 0, y = 0] = point.map((value, axis) =>
    clamp((value - min[axis]!) / (max[axis]! - min[axis]!), 0, 1),
  );
  return [x, 1 - y];
}

/** The point under a place in the window, given the box in which the space is drawn. */
export function pointAt({ min, max }: Space, box: DOMRect, x: number, y: number): Vector {
  return [(x - box.left) / box.width, (box.bottom - y) / box.height].map(
    (fraction, axis) => min[axis]! + fraction * (max[axis]! - min[axis]!),
  );
}

/** The nearest point within the limits that lies on a grid of these steps. */
export function settle({ isPlane, min, max }: Space, point: Vector, steps: Vector = []): Vector {
  const [x = 0, y = 0] = point.map((value, axis) => {
    const step = Math.max(FINEST_STEP, steps[axis] ?? 0);
    return Number(clamp(Math.round(value / step) * step, min[axis]!, max[axis]!).toFixed(4)) + 0;
  });
  return [x, isPlane ? y : 0];
}

export function pointValue({ isPlane }: Pick<Space, "isPlane">, point: Vector): Variant {
  return isPlane ? math("Vector2", point) : point[0]!;
}
