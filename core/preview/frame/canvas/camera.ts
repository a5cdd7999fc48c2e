import { decompose2D } from "../../../math/transform-2d.ts";
import type { CanvasItem } from "../../../scene/nodes/canvas-item.ts";
import type { CanvasCamera } from "../canvas-items.ts";
import type { Frame } from "../frame.ts";
import type { Subject } from "../subject.ts";

const LIMITS = [
  ["limit_left", "limit_right"],
  ["limit_top", "limit_bottom"],
] as const;
const FIXED_TOP_LEFT = 0;

/** Where a Camera2D comes to rest: smoothing and drag margins are left out. */
export function readCamera2D(
  camera: Subject<CanvasItem>,
  viewport: Frame["viewport"],
): CanvasCamera {
  const { position, rotation } = decompose2D(camera.node.globalTransform);
  const zoom = camera.vector("zoom", [1, 1]).map((factor) => factor || 1);
  const offset = camera.vector("offset", [0, 0]);
  const center = LIMITS.map(([low, high], axis) => {
    const half = viewport[axis]! / 2 / Math.abs(zoom[axis]!);
    const free = position[axis]! + (camera.number("anchor_mode", 1) === FIXED_TOP_LEFT ? half : 0);
    if (camera.isOff("limit_enabled")) return free + offset[axis]!;
    const min = camera.number(low, Number.NEGATIVE_INFINITY) + half;
    const max = camera.number(high, Number.POSITIVE_INFINITY) - half;
    return (min > max ? (min + max) / 2 : Math.max(min, Math.min(max, free))) + offset[axis]!;
  });
  return {
    kind: "2d",
    node: camera.node.path,
    current: !camera.isOff("enabled"),
    center,
    zoom,
    rotation: camera.isOff("ignore_rotation") ? rotation : 0,
  };
}
