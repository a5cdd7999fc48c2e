import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { InputError } from "../../core/variant/input-error.ts";
import { isListening, LOOPBACK, tryPort } from "../ports.ts";
import { type Cluster, hasCluster, openCluster } from "./postgres-cluster.ts";

interface EmbeddedPostgres {
  readonly url: string;
  readonly pid: number;
  readonly logFile: string;
  /** Settles when Postgres has ended, asked to or not. */
  readonly ended: Promise<unknown>;
  stop(): Promise<void>;
}

/** What Postgres writes about itself in postmaster.pid. */
interface Postmaster {
  readonly pid: number;
  readonly port: number;
  readonly status: string;
}

const POLL_MS = 25;
const START_ATTEMPTS = 8;
const RETRY_MS = 250;
const FAST_SHUTDOWN = "SIGINT";

/** Runs Postgres on loopback, with its files in `dataFolder`. The caller must hold that folder's lock. */
export async function startEmbeddedPostgres(
  dataFolder: string,
  port = 0,
): Promise<EmbeddedPostgres> {
  const cluster = await openCluster(dataFolder);
  await stopLeftover(cluster);
  // The workers of a killed Postgres hold its memory a little longer, and a free port can be taken.
  for (let attempt = 1; attempt <= START_ATTEMPTS; attempt++) {
    const postgres = await start(cluster, port || (await tryPort(LOOPBACK, 0)));
    if (postgres) return postgres;
    await delay(RETRY_MS * attempt);
  }
  throw new InputError(`Postgres did not start: see ${cluster.logFile}`);
}

/** The URL of the Postgres that a server is running on `dataFolder`, if there is one. */
export async function findEmbeddedPostgres(dataFolder: string): Promise<string | undefined> {
  if (!hasCluster(dataFolder)) return undefined;
  const cluster = await openCluster(dataFolder);
  const postmaster = await readPostmaster(cluster);
  const isRunning = postmaster?.status === "ready" && (await isListening(postmaster.port));
  return isRunning ? urlOf(cluster, postmaster.port) : undefined;
}

function urlOf({ password }: Cluster, port: number): string {
  return `postgres://postgres:${password}@${LOOPBACK}:${port}/postgres`;
}

async function start(cluster: Cluster, port: number): Promise<EmbeddedPostgres | undefined> {
  const child = spawnPostgres(cluster, port);
  await once(child, "spawn");
  const ended = once(child, "exit");
  endWithThisProcess(child);
  while (child.exitCode === null && child.signalCode === null) {
    const postmaster = await readPostmaster(cluster);
    if (postmaster?.port === port && postmaster.status === "ready") {
      return {
        url: urlOf(cluster, port),
        pid: postmaster.pid,
        logFile: cluster.logFile,
        ended,
        async stop() {
          child.kill(FAST_SHUTDOWN);
          await ended;
        },
      };
    }
    await delay(POLL_MS);
  }
  return undefined;
}

function spawnPostgres(cluster: Cluster, port: number): ChildProcess {
  const log = openSync(cluster.logFile, "a", 0o600);
  const settings = [
    `--port=${port}`,
    `--listen_addresses=${LOOPBACK}`,
    "--unix_socket_directories=",
    "--log_checkpoints=off",
  ];
  try {
    // Detached, so that Ctrl+C reaches only the server, which saves before it stops Postgres.
    return spawn(
      path.join(cluster.bin, "postgres"),
      ["-D", cluster.reachableDirectory, ...settings],
      {
        ...cluster.spawnOptions,
        detached: true,
        stdio: ["ignore", log, log],
      },
    );
  } finally {
    closeSync(log);
  }
}

/** A shell waits on a pipe that closes when this process dies, even by SIGKILL. */
function endWithThisProcess(postgres: ChildProcess): void {
  if (process.platform === "win32") return;
  const watcher = spawn("/bin/sh", ["-c", 'read -r line; kill -INT "$0"', String(postgres.pid)], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  postgres.once("exit", () => watcher.kill("SIGKILL"));
}

/** Only a Postgres that still holds its port is signalled: a stale pid may be anyone's by now. */
async function stopLeftover(cluster: Cluster): Promise<void> {
  const leftover = await readPostmaster(cluster);
  if (leftover && (await isListening(leftover.port))) {
    try {
      process.kill(leftover.pid, FAST_SHUTDOWN);
      while ((await readPostmaster(cluster)) && (await isListening(leftover.port))) {
        await delay(POLL_MS);
      }
    } catch {
      // It has gone by itself.
    }
  }
  await rm(pidFile(cluster), { force: true });
}

async function readPostmaster(cluster: Cluster): Promise<Postmaster | undefined> {
  const lines = (await readFile(pidFile(cluster), "utf8").catch(() => "")).split("\n");
  const [pid, port] = [Number(lines[0]), Number(lines[3])];
  return pid > 0 && port > 0 ? { pid, port, status: lines[7]?.trim() ?? "" } : undefined;
}

function pidFile(cluster: Cluster): string {
  return path.join(cluster.directory, "postmaster.pid");
}
