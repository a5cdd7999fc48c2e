import type { ReadProjectFile } from "../../formats/project-file.ts";
import { EMPTY_FRAME, type Frame } from "./frame.ts";
import type { Sampling } from "./pictures.ts";

/** The project settings that change how a scene looks. */
export interface DisplaySettings {
  readonly viewport: Frame["viewport"];
  /** For the 2D nodes that choose none. */
  readonly sampling: Sampling;
}

export const DEFAULT_DISPLAY: DisplaySettings = {
  viewport: EMPTY_FRAME.viewport,
  sampling: { filter: "linear", wrap: "clamp" },
};

const FILTERS = ["nearest", "linear", "linear", "nearest"] as const;
const WRAPS = ["clamp", "repeat", "mirror"] as const;

/** Reads `project.godot`. Without one, or for what it does not set, Godot's defaults hold. */
export async function loadDisplaySettings(read: ReadProjectFile): Promise<DisplaySettings> {
  const file = await read("project.godot");
  if (file?.kind !== "blob") return DEFAULT_DISPLAY;
  // The settings are ASCII, so this reads UTF-16 too, and no other byte can spoil them.
  const text = new TextDecoder().decode(file.bytes.filter((byte) => byte !== 0));
  const setting = (key: string): number =>
    Number(new RegExp(`^[ \\t]*${key}[ \\t]*=[ \\t]*(\\d{1,6})\\b`, "m").exec(text)?.[1]);
  const { viewport, sampling } = DEFAULT_DISPLAY;
  return {
    viewport: [
      setting("window/size/viewport_width") || viewport[0],
      setting("window/size/viewport_height") || viewport[1],
    ],
    sampling: {
      filter:
        FILTERS[setting("textures/canvas_textures/default_texture_filter")] ?? sampling.filter,
      wrap: WRAPS[setting("textures/canvas_textures/default_texture_repeat")] ?? sampling.wrap,
    },
  };
}
