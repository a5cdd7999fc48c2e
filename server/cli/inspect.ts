import { Command } from "commander";
import type { FileSummary } from "./summarize-file.ts";

interface InspectOptions {
  readonly json?: boolean;
  readonly root?: string;
}

export const inspectCommand = new Command("inspect")
  .description("list the animations and tracks of a file")
  .argument("<file>", "a Godot scene or resource, a glTF model, or Inbetween's JSON")
  .option("--json", "print JSON")
  .option("--root <folder>", "what res:// stands for when no project.godot is found")
  .action(async (file: string, options: InspectOptions) => {
    const { summarizeFile } = await import("./summarize-file.ts");
    const summary = await summarizeFile(file, options.root);
    if (options.json) console.log(JSON.stringify(summary));
    else printSummary(summary);
  });

function printSummary({ animations, warnings }: FileSummary): void {
  if (animations.length === 0) console.log("No animations.");
  for (const { name, length, tracks } of animations) {
    console.log(`${name} (${length} s)`);
    for (const { type, path, keyCount } of tracks) {
      console.log(`  ${type.padEnd(12)}${path}  ${keyCount} ${keyCount === 1 ? "key" : "keys"}`);
    }
  }
  for (const warning of warnings) console.error(`warning: ${warning}`);
}
