// Debian's Redis and nginx, as children of a test file. `.ci/run` installs them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { chmod, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { afterAll, vi } from "vitest";
import { PACKAGE_ROOT } from "../../server/package-root.ts";
import { isListening, LOOPBACK } from "../../server/ports.ts";
import { PATIENTLY, scratchFolder } from "./command.ts";
import { reservePort } from "./reserve-port.ts";

interface TestRedis {
  readonly url: string;
  killHard(): Promise<void>;
  /** After `killHard`, on the same port. */
  start(): Promise<void>;
}

interface TestProxy {
  readonly url: string;
  readLog(): Promise<string>;
}

type Stop = (signal: NodeJS.Signals) => Promise<void>;

const FOLDERS = [...(process.env.PATH ?? "").split(path.delimiter), "/usr/sbin"];

const running = new Set<Stop>();
afterAll(() => Promise.all(Array.from(running, (stop) => stop("SIGTERM"))));

export function isInstalled(program: string): boolean {
  return locate(program) !== undefined;
}

export async function startRedis(): Promise<TestRedis> {
  const port = await reservePort();
  const args = ["--bind", LOOPBACK, "--port", String(port), "--save", ""];
  let stop = await listen("redis-server", args, port);
  return {
    url: `redis://${LOOPBACK}:${port}`,
    killHard: () => stop("SIGKILL"),
    async start() {
      stop = await listen("redis-server", args, port);
    },
  };
}

/** Runs infra/nginx.conf, changing only its addresses and paths. */
export async function startProxy(serverUrls: readonly string[]): Promise<TestProxy> {
  const [folder, port] = [await scratchFolder(), await reservePort()];
  const [file, log] = [path.join(folder, "nginx.conf"), path.join(folder, "log")];
  const configuration = (await readFile(path.join(PACKAGE_ROOT, "infra/nginx.conf"), "utf8"))
    .replaceAll("/tmp/", `${folder}/`)
    .replace("/dev/stdout", log)
    .replace("listen 8080", `listen ${LOOPBACK}:${port}`)
    .replace(/server-(\d):4600/g, (_, number) => new URL(serverUrls[number - 1]!).host);
  await writeFile(file, configuration);
  await chmod(folder, 0o755);
  await listen("nginx", ["-e", "stderr", "-c", file, "-g", "daemon off;"], port);
  return { url: `http://${LOOPBACK}:${port}`, readLog: () => readFile(log, "utf8") };
}

async function listen(program: string, args: string[], port: number): Promise<Stop> {
  const child = spawn(locate(program)!, args, { stdio: ["ignore", "ignore", "inherit"] });
  const ended = once(child, "exit");
  const stop: Stop = async (signal) => {
    child.kill(signal);
    await ended;
  };
  running.add(stop);
  await vi.waitUntil(() => child.exitCode !== null || isListening(port), PATIENTLY);
  if (child.exitCode !== null) throw new Error(`${program} did not start`);
  return stop;
}

function locate(program: string): string | undefined {
  return FOLDERS.map((folder) => path.join(folder, program)).find(existsSync);
}
