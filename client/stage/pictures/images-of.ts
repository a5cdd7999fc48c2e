import type { Frame } from "../../../core/preview/frame/frame.ts";
import type { ImageSource, Texture } from "../../../core/preview/frame/pictures.ts";
import type { SpatialItem } from "../../../core/preview/frame/spatial-items.ts";

/** Every image that drawing the frame needs. */
export function imagesOf(frame: Frame): ImageSource[] {
  const textures = [
    ...frame.canvas.map(({ shape }) => (shape.kind === "text" ? undefined : shape.texture)),
    ...frame.spatial.flatMap(texturesOf),
  ];
  return textures.flatMap((texture) => texture?.image ?? []);
}

function texturesOf(item: SpatialItem): (Texture | undefined)[] {
  if (item.kind === "text") return [];
  if (item.kind === "sprite") return [item.sprite.texture];
  return item.surfaces.flatMap(({ material }) => [material.texture, material.emission?.texture]);
}
