// Each command imports what it needs only when it runs, so that none pays for another's start-up.
import { enableCompileCache } from "node:module";
import { Command } from "commander";
import { VERSION } from "../package-root.ts";
import { backupCommand, restoreCommand } from "./backup.ts";
import { bakeCommand } from "./bake.ts";
import { checkCommand } from "./check.ts";
import { convertCommand } from "./convert.ts";
import { diffCommand } from "./diff.ts";
import { evalCommand } from "./eval.ts";
import { isUsersTrouble } from "./exit-on-trouble.ts";
import { gitSetupCommand } from "./git-setup.ts";
import { inspectCommand } from "./inspect.ts";
import { loginCommand } from "./login.ts";
import { mergeCommand } from "./merge.ts";
import { renderCommand } from "./render.ts";
import { resetPasswordCommand } from "./reset-password.ts";
import { serveCommand } from "./serve.ts";
import { pullCommand, pushCommand, statusCommand } from "./sync-commands.ts";
import { workerCommand } from "./worker.ts";

enableCompileCache();
exitWithLauncher();
// A reader such as `head` may leave before we have finished.
process.stdout.on("error", () => process.exit());

const program = new Command("inbetween")
  .description("Edit, preview and review Godot animations together")
  .version(VERSION)
  .addCommand(serveCommand)
  .addCommand(backupCommand)
  .addCommand(restoreCommand)
  .addCommand(resetPasswordCommand)
  .addCommand(workerCommand)
  .addCommand(renderCommand)
  .addCommand(loginCommand)
  .addCommand(pushCommand)
  .addCommand(pullCommand)
  .addCommand(statusCommand)
  .addCommand(checkCommand)
  .addCommand(bakeCommand)
  .addCommand(evalCommand)
  .addCommand(inspectCommand)
  .addCommand(diffCommand)
  .addCommand(mergeCommand)
  .addCommand(gitSetupCommand)
  .addCommand(convertCommand);

try {
  await program.parseAsync();
} catch (error) {
  if (!isUsersTrouble(error)) throw error;
  console.error(`inbetween: ${error.message}`);
  process.exitCode = 1;
}

function exitWithLauncher(): void {
  if (!process.channel) return;
  if (!process.connected) process.exit(1);
  process.on("disconnect", () => process.exit(1));
  process.channel.unref();
}
