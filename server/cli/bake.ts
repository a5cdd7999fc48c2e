import { Command } from "commander";
import type { BakeOptions } from "./bake-file.ts";

export const bakeCommand = new Command("bake")
  .description("record a tree's run, or a clip with its modifiers, as a plain animation")
  .argument("<scene>", "a Godot scene")
  .requiredOption("-o, --output <file>", "a .tres, .res, .anim, .json, .glb or .gltf file")
  .option("--name <name>", "the new animation's name", "baked")
  .option("--animation <name>", "a player's clip; without one, the scene's AnimationTree plays")
  .option("--mixer <path>", "which player or tree")
  .option("--steps <file>", "JSON with the steps of `eval`, to drive a tree")
  .option("--length <seconds>", "how long to play on after any steps", Number)
  .option("--fps <number>", "frames recorded in each second (default: 30)", Number)
  .option("--max-error <number>", "how far a value may stray (default: 0.001)", Number)
  .option("--max-angle-error <radians>", "the same for rotations", Number)
  .option("--root <folder>", "what res:// stands for when no project.godot is found")
  .option("--json", "print JSON")
  .action(async (scene: string, { json, ...options }: BakeOptions & { json?: boolean }) => {
    const { bakeFile } = await import("./bake-file.ts");
    const { output, tracks, keys, warnings } = await bakeFile(scene, options);
    if (json) return console.log(JSON.stringify({ output, tracks, keys, warnings }));
    for (const warning of warnings) console.error(`warning: ${warning}`);
    console.log(`${output}: ${tracks} tracks, ${keys} keys`);
  });
