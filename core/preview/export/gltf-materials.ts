import { ColorUtils, type GLTF, ImageUtils } from "@gltf-transform/core";
import type { Asset } from "../../formats/gltf/write/asset.ts";
import type { ReadProjectFile } from "../../formats/project-file.ts";
import { clamp } from "../../math/scalar.ts";
import { sequencesEqual } from "../../variant/equals.ts";
import { InputError } from "../../variant/input-error.ts";
import type { ImageSource } from "../frame/pictures.ts";
import type { Warn } from "../frame/properties.ts";
import type { Material } from "../frame/spatial-items.ts";

interface Textured {
  readonly definition: GLTF.IMaterialPbrMetallicRoughness;
  readonly material: Material;
  readonly warn: Warn;
}

const ALPHA_MODES = {
  opaque: "OPAQUE",
  blend: "BLEND",
  prepass: "BLEND",
  scissor: "MASK",
} as const;
const FILTERS = { nearest: 9728, linear: 9729 } as const;
const WRAPS = { clamp: 33071, mirror: 33648, repeat: 10497 } as const;
const IMAGE_TYPES: readonly unknown[] = ["image/png", "image/jpeg"];
const TEXTURE_TRANSFORM = "KHR_texture_transform";

/** Writes materials, and afterwards their albedo textures, whose files have to be read first. */
export class GltfMaterials {
  readonly #asset: Asset;
  readonly #textured: Textured[] = [];
  /** By path or by bytes. Undefined for an image that glTF cannot hold. */
  readonly #images = new Map<unknown, number | undefined>();

  constructor(asset: Asset) {
    this.#asset = asset;
  }

  add(material: Material, warn: Warn): number {
    const share = (value: number): number => clamp(value, 0, 1);
    const { color, transparency } = material;
    const definition = {
      baseColorFactor: ColorUtils.convertSRGBToLinear(color, [...color]).map(share),
      metallicFactor: share(material.metallic),
      roughnessFactor: share(material.roughness),
    };
    if (material.texture) this.#textured.push({ definition, material, warn });
    this.#asset.json.materials ??= [];
    const count = this.#asset.json.materials.push({
      pbrMetallicRoughness: definition,
      alphaMode: ALPHA_MODES[transparency],
      ...(transparency === "scissor" && { alphaCutoff: share(material.scissorThreshold) }),
      doubleSided: material.sides === "both",
    });
    return count - 1;
  }

  async embedTextures(read: ReadProjectFile): Promise<void> {
    for (const { definition, material, warn } of this.#textured) {
      const { image, region } = material.texture!;
      const source = region ? undefined : await this.#addImage(image, read);
      if (source === undefined) warn("its texture is left out, as it is not a whole PNG or JPEG");
      else definition.baseColorTexture = this.#addTexture(source, material);
    }
  }

  async #addImage(image: ImageSource, read: ReadProjectFile): Promise<number | undefined> {
    const key = image.kind === "file" ? image.path : image;
    if (this.#images.has(key)) return this.#images.get(key);
    const bytes = await bytesOf(image, read);
    const mimeType = bytes && ImageUtils.getMimeType(bytes);
    let index: number | undefined;
    if (bytes && IMAGE_TYPES.includes(mimeType)) {
      const definition = { mimeType: mimeType!, bufferView: this.#asset.addView(bytes) };
      this.#asset.json.images ??= [];
      index = this.#asset.json.images.push(definition) - 1;
    }
    this.#images.set(key, index);
    return index;
  }

  #addTexture(source: number, { sampling, uvTransform }: Material): GLTF.ITextureInfo {
    const { json } = this.#asset;
    const wrap = WRAPS[sampling.wrap];
    json.samplers ??= [];
    json.textures ??= [];
    const sampler =
      json.samplers.push({ magFilter: FILTERS[sampling.filter], wrapS: wrap, wrapT: wrap }) - 1;
    const index = json.textures.push({ source, sampler }) - 1;
    if (sequencesEqual(uvTransform, [1, 1, 0, 0])) return { index };
    json.extensionsUsed = [...new Set(json.extensionsUsed).add(TEXTURE_TRANSFORM)];
    const transform = { scale: uvTransform.slice(0, 2), offset: uvTransform.slice(2) };
    return { index, extensions: { [TEXTURE_TRANSFORM]: transform } };
  }
}

async function bytesOf(image: ImageSource, read: ReadProjectFile): Promise<Uint8Array | undefined> {
  if (image.kind === "encoded") return image.bytes;
  if (image.kind !== "file") return undefined;
  try {
    const file = await read(image.path);
    return file?.kind === "blob" ? file.bytes : undefined;
  } catch (error) {
    // An LFS pointer in place of a texture is no reason to withhold the clips.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
