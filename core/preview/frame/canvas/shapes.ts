import type { CanvasItem } from "../../../scene/nodes/canvas-item.ts";
import type { CanvasShape } from "../canvas-items.ts";
import { readSwarm } from "../particles/swarm.ts";
import type { Sprite } from "../pictures.ts";
import { readAnimatedSprite, readSprite, wholeSprite } from "../resources/sprite.ts";
import { PLACEHOLDER_TEXTURE, readTexture } from "../resources/texture.ts";
import type { Subject } from "../subject.ts";
import { readColorRect, readLabel, readTextureRect, readThemedControl } from "./controls.ts";
import { readLine } from "./line.ts";
import { readPolygon } from "./polygon.ts";

type ReadShape = (subject: Subject<CanvasItem>) => CanvasShape | undefined;

const THEMED = `BaseButton ItemList LineEdit NinePatchRect Panel PanelContainer Range RichTextLabel
  TabBar TabContainer TextEdit Tree VideoStreamPlayer`.split(/\s+/);
const UNDRAWN = ["Light2D", "MeshInstance2D", "MultiMeshInstance2D", "TileMap", "TileMapLayer"];
const TOUCHSCREEN_ONLY = 1;

/** By class, for every 2D class that shows something in a game. */
export const SHAPE_READERS = new Map<string, ReadShape>([
  ["Sprite2D", (sprite) => asShape(readSprite(sprite, sprite.warn))],
  ["AnimatedSprite2D", (sprite) => asShape(readAnimatedSprite(sprite, sprite.warn))],
  ["TouchScreenButton", readTouchButton],
  ["Polygon2D", readPolygon],
  ["Line2D", (line) => readLine(line, line.warn)],
  ["ColorRect", readColorRect],
  ["TextureRect", readTextureRect],
  ["Label", readLabel],
  ["CPUParticles2D", readParticles],
  ["GPUParticles2D", readParticles],
  ["Container", warnOfLayout],
  ...THEMED.map((className) => [className, readThemedControl] as const),
  ...UNDRAWN.map((className) => [className, (subject: Subject) => subject.warnUndrawn()] as const),
]);

export function readStandIn(standIn: Subject): CanvasShape | undefined {
  return asShape(wholeSprite(standIn, PLACEHOLDER_TEXTURE));
}

function asShape(sprite: Sprite | undefined): CanvasShape | undefined {
  return sprite && { kind: "sprite", ...sprite };
}

function readTouchButton(button: Subject): CanvasShape | undefined {
  if (button.number("visibility_mode", 0) === TOUCHSCREEN_ONLY) return undefined;
  const texture = readTexture(button.resource("texture_normal"), button.warn);
  return asShape(texture && { ...wholeSprite(button, texture), anchor: [0, 0] });
}

function readParticles(emitter: Subject<CanvasItem>): CanvasShape | undefined {
  const [xx = 1, xy = 0, yx = 0, yy = 1] = emitter.node.globalTransform;
  const swarm = readSwarm(emitter, [xx, yx, 0, xy, yy, 0, 0, 0, 1]);
  if (!swarm) return undefined;
  const material = emitter.resource("material");
  const cellsAlong = (axis: string): number =>
    material?.isOn("particles_animation")
      ? material.integer(`particles_anim_${axis}_frames`, 1, 1, 128)
      : 1;
  return {
    kind: "particles",
    texture: readTexture(emitter.resource("texture"), emitter.warn),
    columns: cellsAlong("h"),
    rows: cellsAlong("v"),
    particles: swarm.particles,
  };
}

function warnOfLayout(container: Subject): undefined {
  container.warn(`this ${container.className} does not lay out its children here`);
  return undefined;
}
