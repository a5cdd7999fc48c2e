import { execFile } from "node:child_process";
import { appendFile, readFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { Command } from "commander";
import { InputError } from "../../core/variant/input-error.ts";
import { PACKAGE_ROOT } from "../package-root.ts";

const ATTRIBUTES = ["*.tscn", "*.tres"].map(
  (pattern) => `${pattern} diff=inbetween merge=inbetween`,
);

export const gitSetupCommand = new Command("git-setup")
  .description("make git diff and merge a repository's scenes and resources with Inbetween")
  .argument("[folder]", "a folder of the repository", ".")
  .action(async (folder: string) => {
    const root = await git(folder, "rev-parse", "--show-toplevel");
    // By its full path, since a git client with a window may not have the shell's PATH.
    const inbetween = [process.execPath, path.join(PACKAGE_ROOT, "bin/inbetween.js")]
      .map(quoteForShell)
      .join(" ");
    await git(root, "config", "diff.inbetween.command", `${inbetween} diff --`);
    await git(root, "config", "merge.inbetween.name", "Godot scenes and resources, key by key");
    await git(
      root,
      "config",
      "merge.inbetween.driver",
      `${inbetween.replaceAll("%", "%%")} merge --name=%P %O %A %B`,
    );
    await addMissingLines(path.join(root, ".gitattributes"), ATTRIBUTES);
    console.log(
      `Git now uses Inbetween in ${root}. Commit .gitattributes, and run this in each clone.`,
    );
  });

async function git(folder: string, ...args: string[]): Promise<string> {
  try {
    const { stdout } = await promisify(execFile)("git", ["-C", folder, ...args]);
    return stdout.replace(/\r?\n$/, "");
  } catch (error) {
    const { stderr } = error as { stderr?: string };
    throw new InputError(stderr?.trim() || "git could not be run; is it installed?");
  }
}

async function addMissingLines(file: string, lines: readonly string[]): Promise<void> {
  const text = await readFile(file, "utf8").catch(() => "");
  const present = new Set(text.split(/\r?\n/));
  const missing = lines.filter((line) => !present.has(line));
  if (missing.length === 0) return;
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const separator = text === "" || text.endsWith("\n") ? "" : lineEnd;
  await appendFile(file, separator + missing.join(lineEnd) + lineEnd);
}

function quoteForShell(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
