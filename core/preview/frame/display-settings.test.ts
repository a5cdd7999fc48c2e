import { expect, it } from "vitest";
import { loadDisplaySettings } from "./display-settings.ts";

const settingsOf = (text: string) =>
  loadDisplaySettings(async () => ({ kind: "blob", bytes: new TextEncoder().encode(text) }));

it("reads the window size and the pixel-art filter, from a file with CRLF too", async () => {
  const lines = [
    "[display]",
    "window/size/viewport_width=320",
    "window/size/viewport_height = 180",
    "[rendering]",
    "textures/canvas_textures/default_texture_filter=0",
  ];
  expect(await settingsOf(lines.join("\r\n"))).toEqual({
    viewport: [320, 180],
    sampling: { filter: "nearest", wrap: "clamp" },
  });
});

it("falls back to Godot's defaults for what is absent, commented out or senseless", async () => {
  const defaults = { viewport: [1152, 648], sampling: { filter: "linear", wrap: "clamp" } };
  expect(await loadDisplaySettings(async () => undefined)).toEqual(defaults);
  const text = `;window/size/viewport_width=10
window/size/viewport_height=0
textures/canvas_textures/default_texture_filter=9`;
  expect(await settingsOf(text)).toEqual(defaults);
});
