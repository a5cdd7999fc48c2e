import { MathUtils, Vector2, type Vector2Like, Vector3 } from "three";
import type { SkeletonPose } from "../../../core/preview/frame/frame.ts";
import type { Batch } from "../canvas/batch.ts";
import type { Viewpoint } from "../view/viewpoint.ts";
import { fillPolygon } from "./sketch.ts";

const LIT = [1, 0.84, 0.45, 1];
const SHADED = [0.87, 0.6, 0.22, 1];
const EDGE = [0.1, 0.07, 0.03, 0.75];
/** Where along a bone it is widest. */
const SHOULDER = 0.2;

/** Draws each bone as a kite that points from its head to its tail. */
export function drawBones(
  batch: Batch,
  { space, segments }: SkeletonPose,
  viewpoint: Viewpoint,
): void {
  const onStage = (at: number): Vector2Like | undefined =>
    space === "2d"
      ? new Vector2().fromArray(segments, at).applyMatrix3(viewpoint.world)
      : viewpoint.project(new Vector3().fromArray(segments, at));
  for (let at = 0; at < segments.length; at += 6) {
    const head = onStage(at);
    const tail = onStage(at + 3);
    if (head && tail) drawKite(batch, head, tail);
  }
}

function drawKite(batch: Batch, head: Vector2Like, tail: Vector2Like): void {
  const along = new Vector2().subVectors(tail, head);
  const length = along.length();
  if (!(length >= 1)) return;
  along.divideScalar(length);
  const at = (distance: number, aside: number): number[] => [
    head.x + along.x * distance - along.y * aside,
    head.y + along.y * distance + along.x * aside,
  ];
  const widest = length * SHOULDER;
  const width = MathUtils.clamp(length * 0.09, 1, 6);
  fillPolygon(
    batch,
    [at(-1, 0), at(widest, width + 1), at(length + 2, 0), at(widest, -width - 1)].flat(),
    EDGE,
  );
  fillPolygon(batch, [at(0, 0), at(widest, width), at(length, 0)].flat(), LIT);
  fillPolygon(batch, [at(0, 0), at(widest, -width), at(length, 0)].flat(), SHADED);
}
