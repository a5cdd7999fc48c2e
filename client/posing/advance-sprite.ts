import type { Node } from "../../core/scene/node.ts";
import type { Editor } from "../editor/editor.ts";
import { stepFrom } from "../timeline/time-grid.ts";

/**
 * After a sprite's frame is keyed, goes a step on and shows the next one, as Godot does: one click
 * for each frame then lays a sheet out.
 */
export function advanceSprite({ playback, timeline, posing, clip }: Editor, sprite: Node): void {
  const next = sprite.getNumber("frame") + 1;
  const time = stepFrom(playback.time.peek(), timeline.rate.peek(), 1);
  const frames = sprite.getNumber("hframes") * sprite.getNumber("vframes");
  if (next >= frames || time >= clip.peek().length) return;
  playback.seek(time);
  posing.hold({ node: sprite.path, property: "frame", value: BigInt(next) });
}
