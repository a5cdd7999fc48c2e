import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, vi } from "vitest";
import { PACKAGE_ROOT } from "../../server/package-root.ts";
import type { Environment } from "../../server/settings.ts";

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

interface RunningCommand {
  /** The launcher, as a user's shell sees it. */
  readonly process: ChildProcess;
  readonly output: { stdout: string; stderr: string };
  /** Resolves when the launcher and its child have both gone. */
  readonly ended: Promise<Outcome>;
}

export interface ServeProcess extends RunningCommand {
  readonly url: string;
  readonly setupLink: string | undefined;
  /** SIGKILL for the launcher and the server at once, with no chance to save. */
  killHard(): Promise<Outcome>;
  stop(): Promise<Outcome>;
}

/** For `vi.waitFor`: no test measures speed, so only a hang should run out of time. */
export const PATIENTLY = { timeout: 100_000, interval: 20 };

const cleanup = new AsyncDisposableStack();
afterAll(() => cleanup.disposeAsync());

/** A folder that is removed when the test file ends. */
export async function scratchFolder(): Promise<string> {
  const folder = await mkdtemp(path.join(tmpdir(), "inbetween-test-"));
  cleanup.defer(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }));
  return folder;
}

/** Runs the real `inbetween` command, with none of the developer's own settings. */
export function runCommand(args: readonly string[], environment: Environment = {}): RunningCommand {
  const inherited = Object.entries(process.env).filter(
    ([name]) => name === "INBETWEEN_CHROME" || !/^(INBETWEEN_|DATABASE_URL$|REDIS_URL$)/.test(name),
  );
  const child = spawn(process.execPath, [path.join(PACKAGE_ROOT, "bin/inbetween.js"), ...args], {
    env: { ...Object.fromEntries(inherited), ...environment },
    detached: true,
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  cleanup.defer(async () => {
    child.kill();
    await ended;
  });
  return { process: child, output, ended };
}

/** Runs `inbetween serve` on a free port, unless `args` name one, and waits until it listens. */
export async function runServe(
  args: readonly string[],
  environment: Environment = {},
): Promise<ServeProcess> {
  const command = runCommand(["serve", "--port", "0", ...args], environment);
  const { output, ended, process: launcher } = command;
  const findUrl = (): string | undefined => /listening on (\S+)\n/.exec(output.stdout)?.[1];
  await vi.waitUntil(() => findUrl() || launcher.exitCode !== null, PATIENTLY);
  const url = findUrl();
  if (!url) throw new Error(`the server did not start: ${(await ended).stderr}`);
  return {
    ...command,
    url,
    setupLink: /\S+\/setup#\S+/.exec(output.stdout)?.[0],
    killHard() {
      process.kill(-launcher.pid!, "SIGKILL");
      return ended;
    },
    stop() {
      launcher.kill();
      return ended;
    },
  };
}
