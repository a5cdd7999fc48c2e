import type { Track } from "../../core/animation/clip.ts";
import { keyValue } from "../../core/animation/keys.ts";
import type { Sprite } from "../../core/preview/frame/pictures.ts";
import { Properties } from "../../core/preview/frame/properties.ts";
import {
  readAnimatedSprite,
  readSprite,
  wholeSprite,
} from "../../core/preview/frame/resources/sprite.ts";
import { Node } from "../../core/scene/node.ts";
import { asComponents, asNumber } from "../../core/variant/read.ts";
import type { Editor } from "../editor/editor.ts";
import { externalPathOf } from "../keys/key-resources.ts";
import { firstFrom } from "./time-grid.ts";

const SHOWS_A_FRAME = /^([^:]*):(frame|frame_coords|texture)$/;

const ignoreWarning = (): void => undefined;

/** The sprite that a key of a `frame`, `frame_coords` or `texture` track selects. */
export function spriteOfKey(editor: Editor, track: Track, index: number): Sprite | undefined {
  const [, nodePath, property] = SHOWS_A_FRAME.exec(track.path) ?? [];
  const node = track.type === "value" && property ? editor.targetOf(track.path) : undefined;
  if (!node) return undefined;
  const value = keyValue(track.type, track.keys, index);
  if (property === "texture") {
    const path = externalPathOf(editor, value);
    return path ? wholeSprite(new Properties(node), { image: { kind: "file", path } }) : undefined;
  }

  if (node.className.startsWith("AnimatedSprite")) {
    const names = editor.clip.peek().tracks.find(({ path }) => path === `${nodePath}:animation`);
    const named = names ? firstFrom(names.keys.times, track.keys.times[index]! + 1e-5) - 1 : -1;
    const stand = new Node();
    stand.store("sprite_frames", node.get("sprite_frames") ?? null);
    stand.store(
      "animation",
      named >= 0 ? keyValue("value", names!.keys, named) : node.getText("animation"),
    );
    stand.store("frame", value);
    return readAnimatedSprite(new Properties(stand), ignoreWarning);
  }
  const sprite = readSprite(new Properties(node), ignoreWarning);
  const [column = asNumber(value) ?? 0, row = 0] = asComponents(value, "Vector2i") ?? [];
  return sprite && { ...sprite, cell: row * sprite.columns + column };
}
