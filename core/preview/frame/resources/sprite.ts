import { asItems, asText, field } from "../../../variant/read.ts";
import type { Sprite, Texture } from "../pictures.ts";
import { Properties, type Warn } from "../properties.ts";
import { PLACEHOLDER_TEXTURE, readTexture } from "./texture.ts";

const MAX_CELLS_ACROSS = 16384;

/** What a Sprite2D or Sprite3D shows. */
export function readSprite(node: Properties, warn: Warn): Sprite | undefined {
  const texture = readTexture(node.resource("texture"), warn);
  if (!texture) return undefined;
  const columns = node.integer("hframes", 1, 1, MAX_CELLS_ACROSS);
  const rows = node.integer("vframes", 1, 1, MAX_CELLS_ACROSS);
  return {
    ...wholeSprite(node, texture),
    region: node.isOn("region_enabled") ? node.vector("region_rect", [0, 0, 0, 0]) : undefined,
    columns,
    rows,
    cell: node.integer("frame", 0, 0, columns * rows - 1),
  };
}

/** What an AnimatedSprite2D or AnimatedSprite3D shows. */
export function readAnimatedSprite(node: Properties, warn: Warn): Sprite | undefined {
  const library = node.resource("sprite_frames");
  if (!library) return undefined;
  if (library.isUnread) {
    warn(`its ${library.label} cannot be read; a placeholder stands in`);
    return wholeSprite(node, PLACEHOLDER_TEXTURE);
  }
  const name = node.text("animation") || "default";
  const animations = asItems(library.object.get("animations"));
  const animation = animations?.find((entry) => asText(field(entry, "name")) === name);
  const frames = asItems(field(animation, "frames")) ?? [];
  const frame = frames[node.integer("frame", 0, 0, frames.length - 1)];
  const texture = readTexture(Properties.of(field(frame, "texture") ?? frame), warn);
  return texture && wholeSprite(node, texture);
}

export function wholeSprite(node: Properties, texture: Texture): Sprite {
  return {
    texture,
    columns: 1,
    rows: 1,
    cell: 0,
    anchor: node.isOff("centered") ? [0, 0] : [0.5, 0.5],
    offset: node.vector("offset", [0, 0]),
    flipH: node.isOn("flip_h"),
    flipV: node.isOn("flip_v"),
  };
}
