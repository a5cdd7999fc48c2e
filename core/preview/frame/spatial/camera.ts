import { IDENTITY_BASIS } from "../../../math/basis.ts";
import { clamp } from "../../../math/scalar.ts";
import { multiply3D } from "../../../math/transform-3d.ts";
import type { Node3D } from "../../../scene/nodes/node-3d.ts";
import type { SpatialCamera } from "../spatial-items.ts";
import type { Subject } from "../subject.ts";

const ORTHOGONAL = 1;

export function readCamera3D(camera: Subject<Node3D>): SpatialCamera {
  const isOrthogonal = camera.number("projection", 0) === ORTHOGONAL;
  const shift = [...IDENTITY_BASIS, camera.number("h_offset", 0), camera.number("v_offset", 0), 0];
  return {
    kind: "3d",
    node: camera.node.path,
    current: camera.isOn("current"),
    transform: multiply3D(camera.node.globalTransform, shift),
    projection: isOrthogonal ? "orthogonal" : "perspective",
    extent: isOrthogonal ? camera.number("size", 1) : clamp(camera.number("fov", 75), 1, 179),
    keeps: camera.choice("keep_aspect", ["width", "height"] as const, 1),
    near: Math.max(0.001, camera.number("near", 0.05)),
    far: camera.number("far", 4000),
  };
}
