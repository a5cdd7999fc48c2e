import { Command } from "commander";
import type { ConvertOptions } from "./convert-file.ts";

export const convertCommand = new Command("convert")
  .description("read a file and write it in the format of the output's extension")
  .argument("<in>", "a Godot scene or resource, a glTF model, or Inbetween's JSON")
  .argument("<out>", "a .tscn, .scn, .tres, .res, .anim, .glb, .gltf or .json file")
  .option("--animation <name>", "write this animation alone")
  .option("--json", "print JSON")
  .option("--root <folder>", "what res:// stands for when no project.godot is found")
  .action(async (input: string, output: string, options: ConvertOptions & { json?: boolean }) => {
    const { convertFile } = await import("./convert-file.ts");
    const warnings = await convertFile(input, output, options);
    if (options.json) console.log(JSON.stringify({ output, warnings }));
    else for (const warning of warnings) console.error(`warning: ${warning}`);
  });
