import { Command } from "commander";

export const evalCommand = new Command("eval")
  .description("play cases, and print one line of JSON for each")
  .argument("<case...>", "a JSON file with scene, watch and steps")
  .option("--root <folder>", "what res:// stands for when no project.godot is found")
  .action(async (files: string[], { root }: { root?: string }) => {
    const { evaluateCases } = await import("./evaluate-cases.ts");
    for await (const { json, isError } of evaluateCases(files, root)) {
      console.log(json);
      if (isError) process.exitCode = 1;
    }
  });
