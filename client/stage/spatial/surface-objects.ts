// The three.js objects that draw surfaces. Frames give world matrices, so none has a parent's.
import {
  Bone,
  type BufferGeometry,
  DetachedBindMode,
  InstancedMesh,
  LineSegments,
  Matrix4,
  Mesh,
  Points,
  Skeleton,
  SkinnedMesh,
} from "three";
import type { Geometry } from "../../../core/preview/frame/spatial-items.ts";
import { readTransform, TRANSFORM_SIZE } from "./read-transform.ts";

export type SurfaceObject = Mesh | LineSegments | Points;

export function createSurfaceObject(
  source: Geometry,
  geometry: BufferGeometry,
  skin: Float32Array | undefined,
): SurfaceObject {
  if (source.kind !== "vertices") return new Mesh(geometry);
  if (source.topology === "lines") return new LineSegments(geometry);
  if (source.topology === "points") return new Points(geometry);
  if (!skin || !source.joints) return new Mesh(geometry);
  const mesh = new SkinnedMesh(geometry);
  const bones = Array.from({ length: skin.length / TRANSFORM_SIZE }, () => new Bone());
  // Its bounds change with every pose.
  mesh.frustumCulled = false;
  // The frame's matrices already include the inverse binds.
  mesh.bindMode = DetachedBindMode;
  const inverses = bones.map(() => new Matrix4());
  mesh.bind(new Skeleton(bones, inverses), new Matrix4());
  return mesh;
}

export function poseSurfaceObject(
  object: SurfaceObject,
  skin: Float32Array | undefined,
  morphs: readonly number[] | undefined,
): void {
  const influences = object.morphTargetInfluences ?? [];
  for (let i = 0; i < influences.length; i++) influences[i] = morphs?.[i] ?? 0;
  if (!skin || !(object instanceof SkinnedMesh)) return;
  const { bones } = object.skeleton;
  for (let i = 0; i < bones.length; i++)
    readTransform(bones[i]!.matrixWorld, skin, i * TRANSFORM_SIZE);
}

export function disposeSurfaceObject(object: SurfaceObject): void {
  object.removeFromParent();
  if (object instanceof SkinnedMesh) object.skeleton.dispose();
  if (object instanceof InstancedMesh) {
    object.geometry.dispose();
    object.dispose();
  }
}
