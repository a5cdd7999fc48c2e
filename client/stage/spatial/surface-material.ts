import {
  BackSide,
  type BufferGeometry,
  type Color,
  DoubleSide,
  FrontSide,
  MathUtils,
  MeshBasicMaterial,
  MeshLambertMaterial,
  MeshPhongMaterial,
  SRGBColorSpace,
  type Texture,
} from "three";
import type { Rect, Rgba } from "../../../core/preview/frame/pictures.ts";
import type { Material } from "../../../core/preview/frame/spatial-items.ts";
import { setBlending } from "../blending.ts";
import { createTexture, type Picture } from "../pictures/picture.ts";
import type { Quality } from "../settings.ts";
import { cheapenLighting, showAddedLight } from "./adapt-shader.ts";

type ThreeMaterial = MeshBasicMaterial | MeshLambertMaterial | MeshPhongMaterial;

/** A material with its images loaded. */
export interface Look {
  readonly material: Material;
  readonly albedo?: Picture | undefined;
  readonly emission?: Picture | undefined;
  /** The part of the images that the surface's own 0 to 1 spans. */
  readonly uv: Rect;
}

const SIDES = { front: FrontSide, back: BackSide, both: DoubleSide } as const;
const DIELECTRIC_REFLECTANCE = 0.04;
/** With no sky to mirror, a true metal would be black, so it keeps this much diffuse colour. */
const METAL_DIFFUSE = 0.7;
const INVISIBLE_ALPHA = 0.02;

/**
 * The three.js material of one surface. Colours change in place; only a change that needs another
 * shader makes a new one.
 */
export class SurfaceMaterial {
  readonly #quality: Quality;
  #material: ThreeMaterial | undefined;
  #key = "";

  constructor(quality: Quality) {
    this.#quality = quality;
  }

  update(look: Look, geometry: BufferGeometry): ThreeMaterial {
    const { material, albedo, emission } = look;
    const { shaded, transparency, blend, sides, sampling } = material;
    const vertexColors = material.vertexColors && geometry.hasAttribute("color");
    const isFlat = !geometry.hasAttribute("normal");
    const shader = `${shaded} ${transparency} ${blend} ${sides} ${vertexColors} ${isFlat}`;
    const key = `${shader} ${!albedo} ${!emission} ${sampling.filter} ${sampling.wrap}`;
    if (!this.#material || key !== this.#key) {
      this.dispose();
      this.#key = key;
      this.#material = createMaterial(material, this.#quality);
      this.#material.vertexColors = vertexColors;
      if ("flatShading" in this.#material) this.#material.flatShading = isFlat;
    }
    return paint(this.#material, look);
  }

  dispose(): void {
    const material = this.#material;
    material?.map?.dispose();
    if (material && "emissiveMap" in material) material.emissiveMap?.dispose();
    material?.dispose();
  }
}

export function setColor(target: Color, [red = 0, green = 0, blue = 0]: Rgba): Color {
  return target.setRGB(red, green, blue, SRGBColorSpace);
}

function createMaterial(material: Material, quality: Quality): ThreeMaterial {
  // Phong, not the physical material: it looks alike with no sky, at far less cost with no GPU.
  const Shaded = quality === "draft" ? MeshLambertMaterial : MeshPhongMaterial;
  const created = material.shaded ? new Shaded() : new MeshBasicMaterial();
  created.side = SIDES[material.sides];
  created.forceSinglePass = true;
  const { transparency, blend } = material;
  if (transparency === "blend" || transparency === "prepass" || blend !== "mix") {
    created.transparent = true;
    created.premultipliedAlpha = true;
    created.depthWrite = transparency === "prepass";
    setBlending(created, blend);
  }
  created.customProgramCacheKey = () => blend;
  created.onBeforeCompile = (shader) => {
    if (material.shaded) shader.fragmentShader = cheapenLighting(shader.fragmentShader);
    if (blend === "add") shader.fragmentShader = showAddedLight(shader.fragmentShader);
  };
  return created;
}

function paint(target: ThreeMaterial, look: Look): ThreeMaterial {
  const { material } = look;
  const { transparency, emission, metallic } = material;
  setColor(target.color, material.color);
  target.opacity = MathUtils.clamp(material.color[3]!, 0, 1);
  target.depthTest = material.depthTest;
  if (transparency === "scissor") target.alphaTest = material.scissorThreshold;
  if (transparency === "prepass") target.alphaTest = INVISIBLE_ALPHA;
  target.map = textureFor(look.albedo, look, target.map);
  if (target instanceof MeshBasicMaterial) return target;
  target.emissiveMap = textureFor(look.emission, look, target.emissiveMap);
  if (emission) setColor(target.emissive, emission.color).multiplyScalar(emission.energy);
  else target.emissive.setScalar(0);
  if (target instanceof MeshPhongMaterial) {
    // The Blinn-Phong lobe that is as wide as the microfacet lobe of this roughness.
    const slope = MathUtils.clamp(material.roughness, 0.3, 1) ** 2;
    target.shininess = Math.max(1, 2 / slope ** 2 - 2);
    target.specular
      .setScalar(DIELECTRIC_REFLECTANCE)
      .lerp(target.color, metallic * (1 - METAL_DIFFUSE));
  }
  target.color.multiplyScalar(MathUtils.lerp(1, METAL_DIFFUSE, metallic));
  return target;
}

function textureFor(picture: Picture | undefined, look: Look, old: Texture | null): Texture | null {
  if (!picture) return null;
  const texture =
    old?.source === picture.source ? old : createTexture(picture, look.material.sampling);
  if (texture !== old) old?.dispose();
  const [u = 0, v = 0, width = 1, height = 1] = look.uv;
  texture.colorSpace = SRGBColorSpace;
  texture.offset.set(u, v);
  texture.repeat.set(width, height);
  return texture;
}
