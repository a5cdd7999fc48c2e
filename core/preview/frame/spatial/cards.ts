// The flat things of a 3D scene: sprites and text.
import { multiply3D, type Transform3D } from "../../../math/transform-3d.ts";
import type { Sprite, Text } from "../pictures.ts";
import { BLACK, type Properties, WHITE } from "../properties.ts";
import { BILLBOARDS, DEFAULT_MATERIAL, readFilter, readMaterial } from "../resources/material.ts";
import { readFontSize, readWording } from "../resources/text.ts";
import type { Material, SpriteItem, TextItem } from "../spatial-items.ts";
import type { Subject } from "../subject.ts";

/** By a sprite's `axis`: turns a card that faces +z to face +x, +y or +z. */
const FACINGS: readonly Transform3D[] = [
  [0, 0, 1, 0, 1, 0, -1, 0, 0, 0, 0, 0],
  [1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0],
  [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0],
];
const ALPHA_CUTS = ["blend", "scissor", "prepass", "scissor"] as const;

export function spriteItem(
  card: Subject,
  transform: Transform3D,
  sprite: Sprite | undefined,
): SpriteItem | undefined {
  if (!sprite) return undefined;
  return {
    kind: "sprite",
    node: card.node.path,
    transform: multiply3D(transform, card.choice("axis", FACINGS, 2)),
    // In 3D, y runs up: a sprite that is not centred stands on its origin.
    sprite: {
      ...sprite,
      offset: offsetOf(card),
      anchor: card.isOff("centered") ? [0, 1] : sprite.anchor,
    },
    pixelSize: card.number("pixel_size", 0.01),
    material: { ...cardMaterial(card), color: card.vector("modulate", WHITE) },
  };
}

export function readLabel3D(label: Subject, transform: Transform3D): TextItem | undefined {
  if (label.text("text") === "") return undefined;
  if (label.resource("font")) label.warn("its font is not loaded; the default one stands in");
  const text = {
    ...readText(label, 32),
    color: label.vector("modulate", WHITE),
    outlineSize: readFontSize(label, "outline_size", 12),
    outlineColor: label.vector("outline_modulate", BLACK),
  };
  const pixelSize = label.number("pixel_size", 0.005);
  const material = cardMaterial(label);
  return {
    kind: "text",
    node: label.node.path,
    transform,
    text,
    offset: offsetOf(label),
    pixelSize,
    material,
  };
}

/** A TextMesh, without its depth. */
export function readTextMesh(
  instance: Subject,
  mesh: Properties,
  transform: Transform3D,
): TextItem {
  const own = instance.resource("surface_material_override/0") ?? mesh.resource("material");
  const material = readMaterial(instance.resource("material_override") ?? own, instance.warn);
  return {
    kind: "text",
    node: instance.node.path,
    transform,
    text: readText(mesh, 16),
    offset: offsetOf(mesh),
    pixelSize: mesh.number("pixel_size", 0.01),
    material: { ...material, emission: undefined, transparency: "prepass", sides: "both" },
  };
}

function readText(owner: Properties, defaultSize: number): Text {
  const wording = readWording(owner, "center");
  return {
    ...wording,
    fontSize: readFontSize(owner, "font_size", defaultSize),
    color: WHITE,
    outlineSize: 0,
    outlineColor: BLACK,
    box: [0, 0],
    overflow: wording.alignment,
    wrapWidth: owner.number("autowrap_mode", 0) === 0 ? undefined : owner.number("width", 500),
  };
}

function offsetOf(card: Properties): number[] {
  const [x = 0, y = 0] = card.vector("offset", [0, 0]);
  return [x, -y];
}

function cardMaterial(card: Properties): Material {
  return {
    ...DEFAULT_MATERIAL,
    color: WHITE,
    sampling: { filter: readFilter(card), wrap: "clamp" },
    shaded: card.isOn("shaded"),
    metallic: 0,
    transparency: card.isOff("transparent") ? "opaque" : card.choice("alpha_cut", ALPHA_CUTS),
    scissorThreshold: card.number("alpha_scissor_threshold", 0.5),
    sides: card.isOff("double_sided") ? "front" : "both",
    depthTest: !card.isOn("no_depth_test"),
    billboard: card.choice("billboard", BILLBOARDS),
  };
}
