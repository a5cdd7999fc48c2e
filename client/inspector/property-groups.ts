import { settingsOfClass } from "../../core/modifiers/descriptions.ts";
import { describeSetting } from "../../core/modifiers/settings/description.ts";
import { defaultsOf } from "../../core/scene/defaults/class-defaults.ts";
import { MeshInstance3D } from "../../core/scene/nodes/mesh-instance-3d.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { propertyNamesOf } from "./node-properties.ts";

const TRANSFORM_GROUP = "Transform";

const PLACEMENT = /^(position|size|rotation|scale|skew|pivot_offset)$/;
/** What a node shows or plays comes first in its group. */
const CONTENT = /^(texture|sprite_frames|mesh|stream|text)$/;
/** These have panels of their own, or follow from another property. */
const ELSEWHERE =
  /^(tree_root$|parameters\/|blend_times$|next\/|bone_idx$|offset_(left|top|right|bottom)$)/;

/** An object's properties under the class that brings each, as in Godot, but the transform first. */
export function propertyGroupsOf(object: SceneObject): Map<string, string[]> {
  const { lineage, className } = object;
  const shapes = object instanceof MeshInstance3D ? object.blendShapeNames : [];
  const settings = settingsOfClass(className);
  const names = new Set([
    ...propertyNamesOf(object),
    ...shapes.map((shape) => `blend_shapes/${shape}`),
  ]);
  const isPlaced = object.isA("Node3D") || object.isA("CanvasItem");
  const groupOf = (name: string): string => {
    if (isPlaced && PLACEMENT.test(name) && (name !== "size" || object.isA("Control")))
      return TRANSFORM_GROUP;
    return lineage.findLast((_, depth) => defaultsOf(lineage.slice(depth)).has(name)) ?? className;
  };
  const groups = Map.groupBy(
    [...names]
      .filter((name) => !ELSEWHERE.test(name) && !describeSetting(settings, name))
      .sort((a, b) => Number(CONTENT.test(b)) - Number(CONTENT.test(a))),
    groupOf,
  );
  return new Map([...groups].sort(([a], [b]) => lineage.indexOf(a) - lineage.indexOf(b)));
}
