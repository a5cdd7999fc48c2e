import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { isListening, LOOPBACK, tryPort } from "../../server/ports.ts";
import type { Usage } from "./probe.ts";

export interface ServerProcess extends AsyncDisposable {
  readonly host: string;
  usage(when: "now" | "after collecting"): Promise<Usage>;
}

const MS_PER_TICK = 10;

/** Runs a server on loopback. It ends with the benchmark, however that ends. */
export async function startServerProcess(
  [file, ...args]: readonly [string, ...string[]],
  environment: Record<string, string> = {},
): Promise<ServerProcess> {
  const port = String(await tryPort(LOOPBACK, 0));
  const child = fork(file, args, {
    env: { HOST: LOOPBACK, PORT: port, INBETWEEN_PORT: port, ...environment },
    execArgv: [...process.execArgv, "--expose-gc", "--import", import.meta.resolve("./probe.ts")],
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  const ended = once(child, "exit");
  while (!(await isListening(Number(port)))) {
    if (child.exitCode !== null) throw new Error(`${file} did not start`);
    await delay(50);
  }
  return {
    host: `${LOOPBACK}:${port}`,
    async usage(when) {
      child.send(when);
      return (await once(child, "message"))[0];
    },
    async [Symbol.asyncDispose]() {
      child.kill();
      await ended;
    },
  };
}

/** Of a process and its children, living or not. It reads Linux's /proc. */
export function familyCpuMs(pid: number): number {
  const read = (file: string): string => {
    try {
      return readFileSync(`/proc/${pid}/${file}`, "utf8");
    } catch {
      return "";
    }
  };
  const fields = read("stat").split(") ").at(-1)!.split(" ");
  const ticks = fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
  const children = read(`task/${pid}/children`).split(" ").filter(Boolean);
  return children.reduce((sum, child) => sum + familyCpuMs(Number(child)), ticks * MS_PER_TICK);
}
