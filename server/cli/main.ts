// Each command imports what it needs only when it runs, so that none pays for another's start-up.
import { enableCompileCache } from "node:module";
import { Command } from "commander";
import { InputError } from "../../core/variant/input-error.ts";
import { VERSION } from "../package-root.ts";
import { convertCommand } from "./convert.ts";
import { inspectCommand } from "./inspect.ts";
import { serveCommand } from "./serve.ts";

enableCompileCache();
exitWithLauncher();
// A reader such as `head` may leave before we have finished.
process.stdout.on("error", () => process.exit());

const program = new Command("inbetween")
  .description("Edit, preview and review Godot animations together")
  .version(VERSION)
  .addCommand(serveCommand)
  .addCommand(inspectCommand)
  .addCommand(convertCommand);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof InputError || isSystemError(error))) throw error;
  console.error(`inbetween: ${error.message}`);
  process.exitCode = 1;
}

function exitWithLauncher(): void {
  if (!process.channel) return;
  if (!process.connected) process.exit(1);
  process.on("disconnect", () => process.exit(1));
  process.channel.unref();
}

/** A missing file or a full disk: the message says it all, and a stack trace would bury it. */
function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "syscall" in error;
}
