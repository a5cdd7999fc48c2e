import type { Blend, Sampling } from "../pictures.ts";
import { BLACK, type Properties, type Warn, WHITE } from "../properties.ts";
import type { Emission, Material } from "../spatial-items.ts";
import { PLACEHOLDER_TEXTURE, readTexture } from "./texture.ts";

/** In the order of `blend_mode`, in 2D and 3D alike. */
export const BLENDS: readonly Blend[] = ["mix", "add", "subtract", "multiply"];
export const BILLBOARDS = ["none", "full", "upright", "full"] as const;
const TRANSPARENCIES = ["opaque", "blend", "scissor", "scissor", "prepass"] as const;
const STANDARD_CLASSES = new Set(["StandardMaterial3D", "ORMMaterial3D"]);
const PARTICLE_BILLBOARD = 3;
const MULTIPLY_EMISSION = 1;

/** What Godot gives a surface that has no material. */
export const DEFAULT_MATERIAL: Material = {
  color: [0.8, 0.8, 0.8, 1],
  sampling: { filter: "linear", wrap: "repeat" },
  uvTransform: [1, 1, 0, 0],
  vertexColors: false,
  shaded: true,
  metallic: 0.2,
  roughness: 0.8,
  transparency: "opaque",
  scissorThreshold: 0.5,
  blend: "mix",
  sides: "front",
  depthTest: true,
  billboard: "none",
};

export const PLACEHOLDER_MATERIAL: Material = {
  ...DEFAULT_MATERIAL,
  color: WHITE,
  texture: PLACEHOLDER_TEXTURE,
};

export function readMaterial(material: Properties | undefined, warn: Warn): Material {
  if (!material) return DEFAULT_MATERIAL;
  if (material.isUnread || !STANDARD_CLASSES.has(material.className)) {
    warn(`its ${material.label} cannot be drawn; plain grey stands in`);
    return DEFAULT_MATERIAL;
  }
  return {
    color: material.vector("albedo_color", WHITE),
    texture: readTexture(material.resource("albedo_texture"), warn),
    sampling: {
      filter: readFilter(material),
      wrap: material.isOff("texture_repeat") ? "clamp" : "repeat",
    },
    uvTransform: readUvTransform(material),
    vertexColors: material.isOn("vertex_color_use_as_albedo"),
    shaded: material.number("shading_mode", 1) !== 0,
    // A texture scales these by its texels, and most texels of most models are not metal.
    metallic: material.resource("metallic_texture") ? 0 : material.number("metallic", 0),
    roughness: material.number("roughness", 1),
    emission: material.isOn("emission_enabled") ? readEmission(material, warn) : undefined,
    transparency: material.choice("transparency", TRANSPARENCIES),
    scissorThreshold: material.number("alpha_scissor_threshold", 0.5),
    blend: material.choice("blend_mode", BLENDS),
    sides: material.choice("cull_mode", ["front", "back", "both"] as const),
    depthTest: !material.isOn("no_depth_test"),
    billboard: material.choice("billboard_mode", BILLBOARDS),
  };
}

/** In 3D, the even values of `texture_filter` are the nearest ones. */
export function readFilter(owner: Properties): Sampling["filter"] {
  return owner.number("texture_filter", 3) % 2 === 0 ? "nearest" : "linear";
}

function readUvTransform(material: Properties): number[] {
  if (material.number("billboard_mode", 0) === PARTICLE_BILLBOARD) {
    // The first cell of the particles' sheet.
    const cells = ["h", "v"].map((axis) =>
      material.integer(`particles_anim_${axis}_frames`, 1, 1, 128),
    );
    return [1 / cells[0]!, 1 / cells[1]!, 0, 0];
  }
  const scale = material.vector("uv1_scale", [1, 1, 1]);
  const offset = material.vector("uv1_offset", [0, 0, 0]);
  return [scale[0]!, scale[1]!, offset[0]!, offset[1]!];
}

function readEmission(material: Properties, warn: Warn): Emission {
  const texture = readTexture(material.resource("emission_texture"), warn);
  const isAdded = texture && material.number("emission_operator", 0) !== MULTIPLY_EMISSION;
  return {
    color: isAdded ? WHITE : material.vector("emission", BLACK),
    energy: material.number("emission_energy_multiplier", 1),
    texture,
  };
}
