import { Command } from "commander";

export const convertCommand = new Command("convert")
  .description("read a file and write it in the format of the output's extension")
  .argument("<in>", "a Godot scene or resource")
  .argument("<out>", "the file to write")
  .action(async (input: string, output: string) => {
    const { convertFile } = await import("./convert-file.ts");
    for (const warning of await convertFile(input, output)) console.error(`warning: ${warning}`);
  });
