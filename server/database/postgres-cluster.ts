import { execFile, type SpawnOptions } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import * as fs from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { installPostgres } from "./postgres-programs.ts";

/** An initialised Postgres data directory, and how to run programs on it. */
export interface Cluster {
  readonly bin: string;
  readonly directory: string;
  /** `directory` as a program started with `spawnOptions` can reach it. */
  readonly reachableDirectory: string;
  readonly password: string;
  readonly logFile: string;
  readonly spawnOptions: Pick<SpawnOptions, "cwd" | "env" | "uid" | "gid">;
}

/** Postgres refuses to run as root, so root runs it as `nobody`. */
const NOBODY = 65534;
const WORKING_DIRECTORY = "/proc/self/cwd";
const SHARED_PROGRAMS = "/var/cache/inbetween";

export function hasCluster(dataFolder: string): boolean {
  return existsSync(path.join(dataFolder, "postgres/data"));
}

/** Opens the cluster in a data folder, making it on first use. */
export async function openCluster(dataFolder: string): Promise<Cluster> {
  const isRoot = process.getuid?.() === 0;
  const home = path.join(await fs.realpath(dataFolder), "postgres");
  await fs.mkdir(home, { recursive: true, mode: 0o700 });
  if (isRoot) await fs.chown(home, NOBODY, NOBODY);

  // `nobody` cannot walk down through a private folder such as root's home, but it keeps the
  // working directory that it was started in, and Linux has a name for that.
  const isHidden = isRoot && !othersCanEnter(path.dirname(home));
  const directory = path.join(home, "data");
  const cluster: Cluster = {
    bin: await installPostgres(isHidden ? SHARED_PROGRAMS : home),
    directory,
    reachableDirectory: isHidden ? WORKING_DIRECTORY : directory,
    password: await readPassword(path.join(home, "password")),
    logFile: path.join(home, "log"),
    spawnOptions: {
      cwd: directory,
      env: { PATH: process.env.PATH, SYSTEMROOT: process.env.SYSTEMROOT, LC_ALL: "C" },
      ...(isRoot && { uid: NOBODY, gid: NOBODY }),
    },
  };
  if (!existsSync(directory)) await initialise(cluster);
  return cluster;
}

/** Works beside the real directory, so that a first start that is killed leaves no half cluster. */
async function initialise(cluster: Cluster): Promise<void> {
  const draft = await fs.mkdtemp(`${cluster.directory}-`);
  const { uid, gid } = cluster.spawnOptions;
  if (uid && gid) {
    await fs.chown(draft, uid, gid);
    await fs.chown(path.join(draft, "../password"), uid, gid);
  }
  await promisify(execFile)(
    path.join(cluster.bin, "initdb"),
    [
      `--pgdata=${cluster.reachableDirectory === WORKING_DIRECTORY ? WORKING_DIRECTORY : draft}`,
      "--pwfile=../password",
      "--username=postgres",
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
      "--locale-provider=builtin",
      "--builtin-locale=C.UTF-8",
    ],
    { ...cluster.spawnOptions, cwd: draft },
  );
  await fs.rename(draft, cluster.directory);
}

async function readPassword(file: string): Promise<string> {
  const stored = existsSync(file) ? await fs.readFile(file, "utf8") : "";
  if (stored) return stored;
  const password = randomBytes(24).toString("hex");
  await fs.writeFile(file, password, { mode: 0o600, flush: true });
  return password;
}

function othersCanEnter(folder: string): boolean {
  const parent = path.dirname(folder);
  return (statSync(folder).mode & 0o001) !== 0 && (parent === folder || othersCanEnter(parent));
}
