import { Command, Option } from "commander";
import { exitOnTrouble, exitOnUsageError } from "./exit-on-trouble.ts";
import type { SyncOptions } from "./folder-sync/open-link.ts";

const EXIT_CODES = `
Exit codes:
  0  done
  1  a file is in conflict or was refused; the others were handled
  2  nothing could be done: wrong usage, no connection or no access`;

export const pushCommand = syncCommand("push", "send this folder's changes to its project")
  .option("--create", "make the project, if none has the name given with --project")
  .option("--force", "where both sides changed one thing, let this folder win")
  .option("--dry-run", "say what would change, and change nothing")
  .addHelpText("after", EXIT_CODES)
  .action((folder: string, options: SyncOptions) =>
    exitOnTrouble(async () => (await import("./folder-sync/push.ts")).push(folder, options)),
  );

export const pullCommand = syncCommand("pull", "bring the project's changes into this folder")
  .option("--merge", "merge into files that have local edits, where the two do not clash")
  .option("--force", "replace local edits, keeping copies in .inbetween/backup")
  .addOption(new Option("--watch", "keep pulling as colleagues edit").conflicts("force"))
  .addHelpText("after", EXIT_CODES)
  .action((folder: string, options: SyncOptions & { watch?: boolean }) =>
    exitOnTrouble(async () => {
      if (options.watch) await (await import("./folder-sync/watch.ts")).watch(folder, options);
      else await (await import("./folder-sync/pull.ts")).pull(folder, options);
    }),
  );

export const statusCommand = syncCommand("status", "list what push and pull would do")
  .option("--exit-code", "exit with 1 if the folder and the project differ")
  .action((folder: string, options: SyncOptions) =>
    exitOnTrouble(async () => (await import("./folder-sync/status.ts")).status(folder, options)),
  );

function syncCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument("[folder]", "a Godot project, or any folder in it", ".")
    .addOption(
      new Option("--project <project>", "its id or name; needed only the first time").env(
        "INBETWEEN_PROJECT",
      ),
    )
    .addOption(
      new Option("--server <url>", "if not the one last logged in to").env("INBETWEEN_URL"),
    )
    .option("--json", "print JSON")
    .exitOverride(exitOnUsageError);
}
