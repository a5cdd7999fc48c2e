import { execFileSync } from "node:child_process";
import { onTestFinished } from "vitest";
import { startEmbeddedPostgres } from "../../server/database/embedded-postgres.ts";
import { runServe, type ServeProcess, scratchFolder } from "../support/command.ts";
import { startRedis } from "../support/programs.ts";
import { reservePort } from "../support/reserve-port.ts";
import { ADMIN_TOKEN } from "../support/service.ts";

export interface Victim {
  /** SIGKILL. */
  kill(): Promise<unknown>;
  restart(): Promise<void>;
}

export interface KillableCluster {
  readonly databaseUrl: string;
  /** A server has a new URL after each restart. */
  readonly servers: readonly ServeProcess[];
  readonly postgres: Victim;
  readonly redis: Victim;
  server(index: number): Victim;
}

/** Two servers, a Redis and a Postgres, all of this test's own. */
export async function startKillableCluster(): Promise<KillableCluster> {
  const [folder, port, redis] = [await scratchFolder(), await reservePort(), await startRedis()];
  let postgres = await startEmbeddedPostgres(folder, port);
  const serve = (): Promise<ServeProcess> =>
    runServe([], {
      DATABASE_URL: postgres.url,
      REDIS_URL: redis.url,
      INBETWEEN_ADMIN_TOKEN: ADMIN_TOKEN,
      INBETWEEN_RENDER_WORKERS: "0",
      // So that kills also fall on compactions and unloads.
      INBETWEEN_COMPACT_AFTER_UPDATES: "25",
      INBETWEEN_ROOM_IDLE_SECONDS: "0.02",
    });
  const servers: ServeProcess[] = [];
  onTestFinished(async () => {
    await Promise.all(servers.map((server) => server.stop()));
    await postgres.stop();
  });
  servers.push(...(await Promise.all([serve(), serve()])));

  return {
    databaseUrl: postgres.url,
    servers,
    redis: { kill: redis.killHard, restart: redis.start },
    postgres: {
      async kill() {
        killWithChildren(postgres.pid);
        await postgres.ended;
      },
      async restart() {
        postgres = await startEmbeddedPostgres(folder, port);
      },
    },
    server: (index) => ({
      kill: () => servers[index]!.killHard(),
      async restart() {
        servers[index] = await serve();
      },
    }),
  };
}

/** Each of Postgres's processes leads a group of its own, and would otherwise finish its write. */
function killWithChildren(parent: number): void {
  // Stopped, it can neither start another child nor free the id of one that has ended.
  process.kill(parent, "SIGSTOP");
  const children = execFileSync("pgrep", ["-P", String(parent)], { encoding: "utf8" });
  for (const pid of children.trim().split("\n")) process.kill(Number(pid), "SIGKILL");
  process.kill(parent, "SIGKILL");
}
