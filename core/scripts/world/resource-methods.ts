// What effects ask of materials, meshes, curves, sprite frames and scenes.
import { curveFromData } from "../../scene/curve.ts";
import type { Arguments } from "../../scene/method-table.ts";
import { type Flipbook, findFlipbook } from "../../scene/nodes/animated-sprite.ts";
import { Resource } from "../../scene/resource.ts";
import { asObject, type SceneObject } from "../../scene/scene-object.ts";
import { InputError } from "../../variant/input-error.ts";
import { asItems, asText, field } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { keyed } from "./keyed-properties.ts";
import { indexAt, type WorldMethods } from "./world-method.ts";

export const RESOURCE_METHODS: Readonly<Record<string, WorldMethods>> = {
  ShaderMaterial: keyed("shader_parameter", "shader_parameter"),
  Curve: { sample: sampleCurve, sample_baked: sampleCurve },
  Mesh: { surface_get_material: surfaceMaterial, get_surface_count: surfaceCount },
  SpriteFrames: {
    has_animation: (frames, args) => findFlipbook(frames, args.text(0)) !== undefined,
    get_animation_names: (frames) => ({
      type: "PackedStringArray",
      strings: (asItems(frames.get("animations")) ?? [])
        .flatMap((entry) => asText(field(entry, "name")) ?? [])
        .sort(),
    }),
    get_animation_speed: (frames, args) => flipbookAt(frames, args).fps,
    get_animation_loop: (frames, args) => flipbookAt(frames, args).loops,
    get_frame_count: (frames, args) => BigInt(flipbookAt(frames, args).durations.length),
    get_frame_texture(frames, args) {
      const { textures } = flipbookAt(frames, args);
      return textures[indexAt(args, 1, textures.length)];
    },
  },
  PackedScene: {
    can_instantiate: () => true,
    instantiate(packed, _, world) {
      const path = (packed instanceof Resource && packed.origin?.path) || "";
      const root = world.scene.instantiateScene(path);
      if (!root) throw new InputError(`there is no scene res://${path} to instantiate; upload it`);
      return world.adopt(root).asValue;
    },
  },
};

export function surfaceMaterial(mesh: SceneObject | undefined, args: Arguments): Variant {
  const surface = asItems(mesh?.get("_surfaces"))?.[args.number(0)];
  return asObject(mesh?.get("material") ?? field(surface, "material"))?.asValue ?? null;
}

export function surfaceCount(mesh: SceneObject | undefined): bigint {
  return mesh?.isA("PrimitiveMesh") ? 1n : BigInt(asItems(mesh?.get("_surfaces"))?.length ?? 0);
}

function sampleCurve(curve: SceneObject, args: Arguments): number {
  return curveFromData(curve.get("_data"))?.(args.number(0)) ?? 0;
}

function flipbookAt(frames: SceneObject, args: Arguments): Flipbook {
  const flipbook = findFlipbook(frames, args.text(0));
  if (!flipbook) throw new InputError(`these SpriteFrames have no animation "${args.text(0)}"`);
  return flipbook;
}
