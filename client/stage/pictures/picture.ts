import {
  ClampToEdgeWrapping,
  LinearFilter,
  LinearMipmapLinearFilter,
  MirroredRepeatWrapping,
  NearestFilter,
  RepeatWrapping,
  Texture,
  TextureSource,
} from "three";
import type { Sampling } from "../../../core/preview/frame/pictures.ts";

type Pixels = HTMLImageElement | ImageData | OffscreenCanvas;

/** A decoded image. Textures made from one picture share their upload. */
export interface Picture {
  readonly source: TextureSource<Pixels>;
  readonly width: number;
  readonly height: number;
}

const WRAPPINGS = {
  clamp: ClampToEdgeWrapping,
  repeat: RepeatWrapping,
  mirror: MirroredRepeatWrapping,
} as const;

export const WHITE = pictureOf(new ImageData(new Uint8ClampedArray(4).fill(255), 1, 1));

/** Stands in for an image that is missing or damaged. */
export const PLACEHOLDER = pictureOf(drawCheckers());

export function pictureOf(pixels: Pixels): Picture {
  return { source: new TextureSource(pixels), width: pixels.width, height: pixels.height };
}

/** A texture with v running down, as in Godot. The caller disposes of it. */
export function createTexture(picture: Picture, sampling: Sampling): Texture {
  const texture = new Texture();
  const isSmooth = sampling.filter === "linear";
  texture.source = picture.source;
  texture.flipY = false;
  texture.wrapS = WRAPPINGS[sampling.wrap];
  texture.wrapT = texture.wrapS;
  texture.magFilter = isSmooth ? LinearFilter : NearestFilter;
  texture.minFilter = isSmooth ? LinearMipmapLinearFilter : NearestFilter;
  texture.generateMipmaps = isSmooth;
  texture.needsUpdate = true;
  return texture;
}

function drawCheckers(): ImageData {
  const size = 64;
  const image = new ImageData(size, size);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const isLight = ((x >> 4) + (y >> 4)) % 2 === 0;
      image.data.set(isLight ? [214, 150, 214, 255] : [150, 84, 160, 255], (y * size + x) * 4);
    }
  }
  return image;
}
