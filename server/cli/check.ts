import { Command } from "commander";
import type { CheckOptions } from "./check-files.ts";
import { exitOnTrouble, exitOnUsageError } from "./exit-on-trouble.ts";

export const checkCommand = new Command("check")
  .description("find broken paths, missing methods, keys past the end and missing RESET values")
  .argument("[paths...]", "files or folders", ["."])
  .option("--strict", "fail on warnings too")
  .option(
    "--permissions",
    "also list the script methods that previews may run, and each key's verdict",
  )
  .option("--root <folder>", "what res:// stands for when no project.godot is found")
  .option("--json", "print JSON")
  .addHelpText(
    "after",
    "\nExit codes:\n  0  no errors\n  1  errors were found\n  2  the check could not run",
  )
  .exitOverride(exitOnUsageError)
  .action((paths: string[], options: CheckOptions) =>
    exitOnTrouble(async () => (await import("./check-files.ts")).checkFiles(paths, options)),
  );
