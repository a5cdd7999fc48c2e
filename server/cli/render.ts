import { Command, InvalidArgumentError, Option } from "commander";
import { FORMAT_NAMES } from "../render/formats/formats.ts";
import type { RenderFlags } from "./render-file.ts";

export const renderCommand = new Command("render")
  .description("draw a clip as an image or a video, with no server")
  .argument("<scene>", "a Godot scene or a glTF model")
  .requiredOption("-o, --output <file>", "a .png, .gif, .webp, .mp4 or .webm to write")
  .option("-a, --animation <name>", "the clip to play")
  .option("--player <path>", "the AnimationPlayer, if not the first that has the clip")
  .option("--steps <file>", "JSON steps as for `eval`, or a whole case")
  .addOption(new Option("--format <name>", "if not by the extension").choices(FORMAT_NAMES))
  .option("--size <pixels>", "WIDTHxHEIGHT (default: 640x360)", parseSize)
  .option("--fps <number>", "frames a second (default: 30)", parseNumber)
  .option("--time <seconds>", "the instant that a PNG shows", parseNumber)
  .option("--start <seconds>", "where to begin", parseNumber)
  .option("--end <seconds>", "where to stop, if not at the end of the clip", parseNumber)
  .option("--camera <choice>", "auto, fit, scene, or the path of a camera")
  .option("--background <colour>", "scene, transparent, or a colour such as '#336699'")
  .option("--skeletons", "draw bones over the picture")
  .addOption(new Option("--quality <name>", "draft is faster").choices(["full", "draft"]))
  .option("--columns <number>", "frames in each row of a sheet", parseNumber)
  .option("--root <folder>", "what res:// stands for when no project.godot is found")
  .action(async (scene: string, flags: RenderFlags) => {
    const { renderFile } = await import("./render-file.ts");
    await renderFile(scene, flags);
  });

function parseSize(text: string): RenderFlags["size"] {
  const [, width, height = width] = /^(\d+)(?:[x×,](\d+))?$/i.exec(text) ?? [];
  if (width) return { width: Number(width), height: Number(height) };
  throw new InvalidArgumentError("Give a size such as 640x360.");
}

function parseNumber(text: string): number {
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a number.");
}
