import { readFile } from "node:fs/promises";
import { Command, Option } from "commander";
import type { NamedBytes } from "../../core/document/merge/merge-files.ts";
import type { Side } from "../../core/document/merge/three-way.ts";
import { exitOnTrouble } from "./exit-on-trouble.ts";
import { replaceFile } from "./replace-file.ts";

interface MergeOptions {
  readonly name?: string;
  readonly prefer?: Side;
  readonly json?: boolean;
}

export const mergeCommand = new Command("merge")
  .summary("merge two versions of a scene or resource, key by key")
  .description(
    "Merge two versions of a .tscn or .tres file into OURS, as a git merge driver does. Exits 0 " +
      "when clean, 1 on a conflict, which it leaves between git's markers, and 2, with OURS " +
      "untouched, when a version cannot be read.",
  )
  .argument("<base>", "the version that both came from")
  .argument("<ours>", "our version, which the result replaces")
  .argument("<theirs>", "their version")
  .option("--name <path>", "what to call the file in messages")
  .addOption(
    new Option("--prefer <side>", "settle every conflict for one side").choices(["ours", "theirs"]),
  )
  .option("--json", "print the conflicts as JSON")
  .action((base: string, ours: string, theirs: string, options: MergeOptions) =>
    exitOnTrouble(async () => {
      const { mergeFiles } = await import("../../core/document/merge/merge-files.ts");
      const read = async (file: string, side: string): Promise<NamedBytes> => ({
        name: options.name ? `${options.name} (${side})` : file,
        bytes: await readFile(file),
      });
      const { bytes, conflicts } = mergeFiles(
        {
          base: await read(base, "base"),
          ours: await read(ours, "ours"),
          theirs: await read(theirs, "theirs"),
        },
        options.prefer,
      );
      await replaceFile(ours, bytes);

      if (options.json) console.log(JSON.stringify({ conflicts }));
      const outcome = options.prefer ? `took ${options.prefer}` : "conflict";
      for (const { place, ours: our, theirs: their } of options.json ? [] : conflicts) {
        console.error(
          `${options.name ?? ours}: ${outcome} in ${place}: ours ${our}, theirs ${their}`,
        );
      }
      if (conflicts.length > 0 && !options.prefer) process.exitCode = 1;
    }),
  );
