import type { Asset } from "../../formats/gltf/write/asset.ts";
import type { PoseTarget } from "../../formats/gltf/write/drivers.ts";
import type { Transform3D } from "../../math/transform-3d.ts";
import type { Skeleton3D } from "../../scene/nodes/skeleton-3d.ts";
import { readBind, skeletonOf } from "../frame/spatial/skin.ts";
import type { Subject } from "../frame/subject.ts";

/** Writes the skin of a mesh that follows a skeleton. Undefined for any other node. */
export function addSkin(
  asset: Asset,
  mesh: Subject,
  bonesOf: (skeleton: Skeleton3D) => readonly PoseTarget[] | undefined,
): { index: number; jointCount: number } | undefined {
  const skeleton = mesh.resource("mesh") && skeletonOf(mesh.node);
  const bones = skeleton && bonesOf(skeleton);
  if (!skeleton || !bones) return undefined;
  const skin = mesh.resource("skin");
  const jointCount = Math.min(skin?.number("bind_count", 0) ?? bones.length, bones.length + 1);
  const binds = Array.from({ length: jointCount }, (_, bind) => readBind(skin, skeleton, bind));
  const joints = binds.flatMap(({ bone }) => bones[bone]?.node ?? []);
  if (jointCount < 1 || new Set(joints).size < jointCount) {
    mesh.warn(`its skin does not match the bones of ${skeleton.name}, so it will not bend`);
    return undefined;
  }
  const matrices = Float32Array.from(binds.flatMap(({ inverseBind }) => toMatrix(inverseBind)));
  asset.json.skins ??= [];
  const index =
    asset.json.skins.push({
      joints,
      inverseBindMatrices: asset.addAccessor(matrices, { type: "MAT4" }),
    }) - 1;
  return { index, jointCount };
}

/** Column by column. */
function toMatrix(transform: Transform3D): number[] {
  const columns = [0, 1, 2].flatMap((column) => [
    transform[column]!,
    transform[column + 3]!,
    transform[column + 6]!,
    0,
  ]);
  return [...columns, ...transform.slice(9), 1];
}
