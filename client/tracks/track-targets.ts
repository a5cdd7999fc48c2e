import type { TrackType } from "../../core/animation/clip.ts";
import type { Node } from "../../core/scene/node.ts";
import { MeshInstance3D } from "../../core/scene/nodes/mesh-instance-3d.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import { asObject, type SceneObject } from "../../core/scene/scene-object.ts";
import type { ScriptSet } from "../../core/scripts/script-set.ts";
import { typeOf, type Variant } from "../../core/variant/variant.ts";
import { propertyNamesOf } from "../inspector/node-properties.ts";

/** Something of a node that a track can drive. */
export interface TargetOption {
  readonly type: TrackType;
  /** What follows the node in the track's path: empty, or a colon and names. */
  readonly suffix: string;
  /** For a property. */
  readonly valueType?: string;
}

const TRANSFORM_TYPES = ["position_3d", "rotation_3d", "scale_3d"] as const;
const CURVABLE = /^(float|Vector[234]|Color|Quaternion)$/;

/** What Godot's Add Track menu would let one choose on this node. */
export function targetOptionsOf(node: Node, scripts: ScriptSet | undefined): TargetOption[] {
  const own = (type: TrackType): TargetOption => ({ type, suffix: "" });
  const bones = node instanceof Skeleton3D ? node.bones : [];
  const shapes = node instanceof MeshInstance3D ? node.blendShapeNames : [];
  const variables = (scripts?.chainOf(node).scripts ?? [])
    .flatMap(({ manifest }) => [...manifest.variables.values()])
    .map(
      ({ name, type }): TargetOption => ({ type: "value", suffix: `:${name}`, valueType: type }),
    );
  const listed = [...propertiesBelow(node, "", 1), ...variables];
  const properties = [...new Map(listed.map((option) => [option.suffix, option])).values()];
  return [
    ...(node.isA("Node3D") ? TRANSFORM_TYPES.map(own) : []),
    ...(node.className.startsWith("AudioStreamPlayer") ? [own("audio")] : []),
    ...(node.isA("AnimationPlayer") ? [own("animation")] : []),
    own("method"),
    ...bones.flatMap(({ name }) => TRANSFORM_TYPES.map((type) => ({ type, suffix: `:${name}` }))),
    ...shapes.map((name): TargetOption => ({ type: "blend_shape", suffix: `:${name}` })),
    ...properties,
    ...properties
      .filter(({ valueType = "" }) => CURVABLE.test(valueType))
      .map((option): TargetOption => ({ ...option, type: "bezier" })),
  ];
}

/** Its own properties, and those of resources such as its material, down to `depth`. */
function propertiesBelow(object: SceneObject, prefix: string, depth: number): TargetOption[] {
  return propertyNamesOf(object).flatMap((name): TargetOption[] => {
    const value: Variant = object.get(name) ?? null;
    const resource = asObject(value);
    const suffix = `${prefix}:${name}`;
    const valueType = resource?.className ?? typeOf(value);
    const inner =
      resource?.isA("Material") && depth > 0 ? propertiesBelow(resource, suffix, depth - 1) : [];
    return [{ type: "value", suffix, valueType }, ...inner];
  });
}
