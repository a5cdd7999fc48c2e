import type { PanelShape, TextShape, TrianglesShape } from "../canvas-items.ts";
import type { Rgba } from "../pictures.ts";
import { BLACK, type Properties, WHITE } from "../properties.ts";
import { readFontSize, readWording } from "../resources/text.ts";
import { readTexture } from "../resources/texture.ts";
import type { Subject } from "../subject.ts";

const STRETCHES = ["scale", "tile", "keep", "center", "fit", "fitCenter", "cover"] as const;
/** By Godot's grow directions: the share of extra size that goes before a Control's start. */
const GROWTH = [1, 0, 0.5];
const PLACEHOLDER_COLOR: Rgba = [0.71, 0.46, 0.73, 0.3];

export function readColorRect(control: Subject): TrianglesShape {
  return fillControl(control, control.vector("color", WHITE));
}

/** A faint box, for a Control that only a theme could draw. */
export function readThemedControl(control: Subject): TrianglesShape {
  control.warn(`this ${control.className} is not drawn; a placeholder stands in`);
  return fillControl(control, PLACEHOLDER_COLOR);
}

export function readTextureRect(control: Subject): PanelShape | undefined {
  const texture = readTexture(control.resource("texture"), control.warn);
  if (!texture) return undefined;
  return {
    kind: "panel",
    texture,
    size: control.vector("size", [0, 0]),
    holdsTexture: control.number("expand_mode", 0) === 0,
    stretch: control.choice("stretch_mode", STRETCHES),
    flipH: control.isOn("flip_h"),
    flipV: control.isOn("flip_v"),
  };
}

export function readLabel(label: Subject): TextShape | undefined {
  const { content, alignment } = readWording(label, "start");
  const ratio = label.number("visible_ratio", 1);
  const characters = [...content];
  const count = label.number("visible_characters", -1);
  const shown = count >= 0 ? count : Math.max(0, characters.length * ratio);
  if (content === "") return undefined;
  const box = label.vector("size", [0, 0]);
  const settings = label.resource("label_settings");
  if (settings?.resource("font") ?? label.resource("theme_override_fonts/font")) {
    label.warn("its font is not loaded; the default one stands in");
  }
  return {
    kind: "text",
    content: characters.slice(0, shown).join(""),
    ...(settings ? readLabelSettings(settings) : readThemeOverrides(label)),
    box,
    alignment,
    overflow: ["horizontal", "vertical"].map((axis) => label.choice(`grow_${axis}`, GROWTH, 1)),
    wrapWidth: label.number("autowrap_mode", 0) === 0 ? undefined : box[0],
  };
}

type Lettering = Pick<TextShape, "fontSize" | "color" | "outlineSize" | "outlineColor">;

function readLabelSettings(settings: Properties): Lettering {
  return {
    fontSize: readFontSize(settings, "font_size", 16),
    color: settings.vector("font_color", WHITE),
    outlineSize: readFontSize(settings, "outline_size", 0),
    outlineColor: settings.vector("outline_color", WHITE),
  };
}

function readThemeOverrides(label: Properties): Lettering {
  return {
    fontSize: readFontSize(label, "theme_override_font_sizes/font_size", 16),
    color: label.vector("theme_override_colors/font_color", WHITE),
    outlineSize: readFontSize(label, "theme_override_constants/outline_size", 0),
    outlineColor: label.vector("theme_override_colors/font_outline_color", BLACK),
  };
}

function fillControl(control: Properties, color: Rgba): TrianglesShape {
  const [width = 0, height = 0] = control.vector("size", [0, 0]);
  const points = [0, 0, width, 0, width, height, 0, height];
  return { kind: "triangles", points, indices: [0, 1, 2, 0, 2, 3], colors: color };
}
