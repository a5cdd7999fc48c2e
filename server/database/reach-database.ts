import { mkdir } from "node:fs/promises";
import { InputError } from "../../core/variant/input-error.ts";
import type { Settings } from "../settings.ts";
import { findEmbeddedPostgres, startEmbeddedPostgres } from "./embedded-postgres.ts";
import { lockFolder } from "./folder-lock.ts";
import { hasCluster } from "./postgres-cluster.ts";

/** Throws unless the settings lead to a database, so that a mistyped folder is not made into one. */
export function requireData({ databaseUrl, dataFolder }: Settings): void {
  if (databaseUrl || hasCluster(dataFolder)) return;
  throw new InputError(
    `${dataFolder} holds no data: name its folder with --data, or set DATABASE_URL`,
  );
}

/** Gives `work` the installation's database, whether or not its server is running. */
export async function withDatabase<Result>(
  { databaseUrl, dataFolder }: Settings,
  work: (url: string) => Promise<Result>,
): Promise<Result> {
  const runningUrl = databaseUrl ?? (await findEmbeddedPostgres(dataFolder));
  if (runningUrl) return work(runningUrl);
  await using started = new AsyncDisposableStack();
  await mkdir(dataFolder, { recursive: true });
  started.defer(lockFolder(dataFolder));
  const postgres = await startEmbeddedPostgres(dataFolder);
  started.defer(postgres.stop);
  return await work(postgres.url);
}
