import { type Material, type Primitive, type Texture, TextureInfo } from "@gltf-transform/core";
import type {
  EmissiveStrength,
  PBRSpecularGlossiness,
  Transform,
} from "@gltf-transform/extensions";
import { math, type ResourceReference } from "../../../variant/variant.ts";
import type { Properties } from "../../section.ts";
import type { Conversion } from "../conversion.ts";
import { colorFromLinear } from "./values.ts";

// The numbers of BaseMaterial3D's enums.
const TRANSPARENCY = { OPAQUE: 0n, MASK: 2n, BLEND: 4n };
const CULL_DISABLED = 2n;
const UNSHADED = 0n;
const NEAREST_WITH_MIPMAPS = 2n;
const GREEN_CHANNEL = 1n;
const BLUE_CHANNEL = 2n;
const MULTIPLY_EMISSION = 1n;

/** Stands for the material of every primitive that has vertex colours and nothing else. */
const VERTEX_COLORS_ONLY = {};

/** The StandardMaterial3D of a primitive, or undefined where Godot's default will do. */
export function addMaterial(
  primitive: Primitive,
  conversion: Conversion,
): ResourceReference | undefined {
  const material = primitive.getMaterial();
  if (!material && !primitive.getAttribute("COLOR_0")) return undefined;
  return conversion.embed(material ?? VERTEX_COLORS_ONLY, () => ({
    type: "StandardMaterial3D",
    properties: {
      // glTF always tints by vertex colours, and a surface that has none is not affected.
      vertex_color_use_as_albedo: true,
      ...(material && materialProperties(material, conversion)),
    },
  }));
}

function materialProperties(material: Material, conversion: Conversion): Properties {
  const normalTexture = addTexture(material.getNormalTexture(), conversion);
  const occlusionTexture = addTexture(material.getOcclusionTexture(), conversion);
  const alphaMode = material.getAlphaMode();
  return {
    resource_name: material.getName(),
    transparency: TRANSPARENCY[alphaMode],
    alpha_scissor_threshold: alphaMode === "MASK" ? material.getAlphaCutoff() : undefined,
    cull_mode: material.getDoubleSided() ? CULL_DISABLED : undefined,
    shading_mode: material.getExtension("KHR_materials_unlit") ? UNSHADED : undefined,
    ...surfaceProperties(material, conversion),
    ...emissionProperties(material, conversion),
    ...(normalTexture && {
      normal_enabled: true,
      normal_scale: material.getNormalScale(),
      normal_texture: normalTexture,
    }),
    ...(occlusionTexture && { ao_enabled: true, ao_texture: occlusionTexture }),
  };
}

function surfaceProperties(material: Material, conversion: Conversion): Properties {
  const glossy = material.getExtension<PBRSpecularGlossiness>(
    "KHR_materials_pbrSpecularGlossiness",
  );
  if (glossy) {
    return {
      albedo_color: colorFromLinear(glossy.getDiffuseFactor()),
      albedo_texture: addTexture(glossy.getDiffuseTexture(), conversion),
      roughness: 1 - glossy.getGlossinessFactor(),
      ...samplingProperties(glossy.getDiffuseTextureInfo()),
    };
  }
  const finish = addTexture(material.getMetallicRoughnessTexture(), conversion);
  return {
    albedo_color: colorFromLinear(material.getBaseColorFactor()),
    albedo_texture: addTexture(material.getBaseColorTexture(), conversion),
    metallic: material.getMetallicFactor(),
    roughness: material.getRoughnessFactor(),
    ...(finish && {
      metallic_texture: finish,
      metallic_texture_channel: BLUE_CHANNEL,
      roughness_texture: finish,
      roughness_texture_channel: GREEN_CHANNEL,
    }),
    ...samplingProperties(material.getBaseColorTextureInfo()),
  };
}

function emissionProperties(material: Material, conversion: Conversion): Properties {
  const factor = material.getEmissiveFactor();
  const texture = addTexture(material.getEmissiveTexture(), conversion);
  // Without the texture that masks it, the whole surface would glow.
  const isMaskLost = material.getEmissiveTexture() !== null && !texture;
  if (isMaskLost || factor.every((component) => component === 0)) return {};
  const strength = material.getExtension<EmissiveStrength>("KHR_materials_emissive_strength");
  return {
    emission_enabled: true,
    emission: colorFromLinear(factor),
    emission_energy_multiplier: strength?.getEmissiveStrength(),
    ...(texture && { emission_operator: MULTIPLY_EMISSION, emission_texture: texture }),
  };
}

/** A Godot material samples all its textures alike, so the albedo's settings decide. */
function samplingProperties(albedo: TextureInfo | null): Properties {
  if (!albedo) return {};
  const isNearest = albedo.getMagFilter() === TextureInfo.MagFilter.NEAREST;
  const wraps = [albedo.getWrapS(), albedo.getWrapT()];
  const transform = albedo.getExtension<Transform>("KHR_texture_transform");
  return {
    texture_filter: isNearest ? NEAREST_WITH_MIPMAPS : undefined,
    texture_repeat: wraps.some((wrap) => wrap !== TextureInfo.WrapMode.CLAMP_TO_EDGE),
    ...(transform && {
      uv1_scale: math("Vector3", [...transform.getScale(), 1]),
      uv1_offset: math("Vector3", [...transform.getOffset(), 0]),
    }),
  };
}

/** An embedded image stays as it was `encoded`, for whoever draws it to decode. */
function addTexture(
  texture: Texture | null,
  conversion: Conversion,
): ResourceReference | undefined {
  const bytes = texture?.getImage();
  if (!texture || !bytes) return undefined;
  if (texture.getURI()) return conversion.link("Texture2D", texture.getURI());
  return conversion.embed(texture, () => ({
    type: "ImageTexture",
    properties: {
      resource_name: texture.getName(),
      mime_type: texture.getMimeType(),
      encoded: { type: "PackedByteArray", numbers: bytes },
    },
  }));
}
