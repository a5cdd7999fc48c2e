import { asItems, asText } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { Node3D } from "./node-3d.ts";

const BLEND_SHAPE = "blend_shapes/";

/** A mesh whose blend shapes are the properties `blend_shapes/NAME`. */
export class MeshInstance3D extends Node3D {
  get blendShapeNames(): string[] {
    const names = asItems(this.getObject("mesh")?.get("_blend_shape_names")) ?? [];
    return names.map((name) => asText(name) ?? "");
  }

  /** The property for a blend shape, if the mesh has it or the scene has stored it. */
  findBlendShape(name: string): string | undefined {
    return this.get(BLEND_SHAPE + name) === undefined ? undefined : BLEND_SHAPE + name;
  }

  override get(property: string): Variant | undefined {
    const value = super.get(property);
    if (value !== undefined || !property.startsWith(BLEND_SHAPE)) return value;
    return this.blendShapeNames.includes(property.slice(BLEND_SHAPE.length)) ? 0 : undefined;
  }
}
