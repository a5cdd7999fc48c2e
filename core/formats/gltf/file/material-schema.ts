import * as z from "zod/mini";
import { floats, name, optionalFloat, optionalObject } from "./schema-parts.ts";

/** The parts of a material that a StandardMaterial3D can show. */
export function materialSchema(texture: z.ZodMiniType<number>): z.ZodMiniType<object> {
  const slot = optionalObject({
    index: texture,
    scale: optionalFloat,
    extensions: optionalObject({
      KHR_texture_transform: optionalObject({ offset: floats(2), scale: floats(2) }),
    }),
  });
  return z.object({
    name,
    alphaMode: z.optional(z.enum(["OPAQUE", "MASK", "BLEND"])),
    alphaCutoff: optionalFloat,
    doubleSided: z.optional(z.boolean()),
    emissiveFactor: floats(3),
    emissiveTexture: slot,
    normalTexture: slot,
    occlusionTexture: slot,
    pbrMetallicRoughness: optionalObject({
      baseColorFactor: floats(4),
      baseColorTexture: slot,
      metallicFactor: optionalFloat,
      roughnessFactor: optionalFloat,
      metallicRoughnessTexture: slot,
    }),
    extensions: optionalObject({
      KHR_materials_unlit: optionalObject({}),
      KHR_materials_emissive_strength: optionalObject({ emissiveStrength: optionalFloat }),
      KHR_materials_pbrSpecularGlossiness: optionalObject({
        diffuseFactor: floats(4),
        diffuseTexture: slot,
        glossinessFactor: optionalFloat,
      }),
    }),
  });
}
