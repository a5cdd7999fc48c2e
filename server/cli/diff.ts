import { readFile } from "node:fs/promises";
import { Command } from "commander";
import type { Section } from "../../core/formats/section.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { exitOnTrouble } from "./exit-on-trouble.ts";

interface DiffOptions {
  readonly json?: boolean;
  readonly exitCode?: boolean;
}

interface Comparison {
  readonly before: string;
  readonly after: string;
  /** The file's path in its repository, when git is asking. */
  readonly gitPath?: string;
}

export const diffCommand = new Command("diff")
  .summary("say what changed between two versions of a scene or resource")
  .description(
    "Compare two versions of a .tscn or .tres file by animation, track and key. It also takes " +
      "the arguments of a git diff driver. Exits 2 when a version cannot be read.",
  )
  .usage("[options] <before> <after>")
  .argument("<files...>")
  .option("--json", "print every change as JSON")
  .option("--exit-code", "exit 1 when the versions differ")
  .action((files: string[], options: DiffOptions) =>
    exitOnTrouble(async () => {
      const comparison = readArguments(files);
      try {
        await compare(comparison, options);
      } catch (error) {
        // Git gives up on a whole log or diff when its driver fails on one file.
        if (comparison.gitPath === undefined || !(error instanceof InputError)) throw error;
        console.log(
          `${comparison.gitPath}\n  cannot be compared (try --no-ext-diff): ${error.message}`,
        );
      }
    }),
  );

/** Git passes the path, then a file, a hash and a mode for each version, and two more for a rename. */
function readArguments(files: readonly string[]): Comparison {
  if (files.length === 2) return { before: files[0]!, after: files[1]! };
  if (files.length === 7 || files.length === 9) {
    return { gitPath: files[7] ?? files[0], before: files[1]!, after: files[4]! };
  }
  // For a file in the middle of a merge, git passes its path alone.
  if (files.length === 1 && process.env.GIT_DIFF_PATH_TOTAL) {
    return { gitPath: files[0], before: files[0]!, after: files[0]! };
  }
  throw new InputError("diff takes two files: the version before and the version after");
}

async function compare(
  { before, after, gitPath }: Comparison,
  options: DiffOptions,
): Promise<void> {
  const { diffSections } = await import("../../core/document/diff/diff-sections.ts");
  const { describeChanges } = await import("../../core/document/diff/describe-changes.ts");
  const changes = diffSections(await readVersion(before), await readVersion(after));
  const summary = describeChanges(changes);
  if (options.json) console.log(JSON.stringify({ summary, changes }));
  else if (gitPath === undefined) console.log(summary.join("\n") || "No changes.");
  else
    console.log(
      [gitPath, ...(summary.length > 0 ? summary : ["only its layout changed"])].join("\n  "),
    );
  if (options.exitCode && changes.length > 0) process.exitCode = 1;
}

/** An empty file, such as /dev/null, stands for one that is added or deleted. */
async function readVersion(file: string): Promise<readonly Section[]> {
  const { readGodotText } = await import("../../core/formats/godot-text/read-godot-text.ts");
  const bytes = await readFile(file);
  return bytes.length === 0 ? [] : readGodotText(file, bytes).sections;
}
