import { mkdir } from "node:fs/promises";
import type { AddressInfo } from "node:net";
import { InputError } from "../core/variant/input-error.ts";
import { createSetupLink, ensureAdministrator } from "./accounts/setup.ts";
import { buildApp } from "./app.ts";
import { startEmbeddedPostgres } from "./database/embedded-postgres.ts";
import { lockFolder } from "./database/folder-lock.ts";
import { prepareDrain } from "./http/drain.ts";
import type { App } from "./http/route.ts";
import { tryPort } from "./ports.ts";
import { loadExamples } from "./projects/examples.ts";
import { openServices, type Services } from "./services.ts";
import type { Settings } from "./settings.ts";

export interface RunningServer {
  readonly app: App;
  readonly services: Services;
  /** Where it listens, without a final slash. */
  readonly url: string;
  /** Makes the first account; undefined once there is one. */
  readonly setupLink: string | undefined;
  /** Rejects if the embedded Postgres ends. */
  readonly failed: Promise<never>;
  stop(): Promise<void>;
}

/** Starts the whole service. If any step fails, those before it are undone. */
export async function startServer(settings: Settings): Promise<RunningServer> {
  await using started = new AsyncDisposableStack();
  const failure = Promise.withResolvers<never>();
  failure.promise.catch(() => {});

  let { databaseUrl } = settings;
  if (databaseUrl === undefined) {
    await mkdir(settings.dataFolder, { recursive: true });
    started.defer(lockFolder(settings.dataFolder));
    await explainPortError(settings, tryPort(settings.host, settings.port));
    const postgres = await startEmbeddedPostgres(settings.dataFolder);
    started.defer(postgres.stop);
    postgres.ended.then(() =>
      failure.reject(new InputError(`Postgres stopped: see ${postgres.logFile}`)),
    );
    databaseUrl = postgres.url;
  }

  const services = await openServices(settings, databaseUrl);
  started.defer(services.close);
  await ensureAdministrator(services.database);
  await services.locks.hold("examples", () => loadExamples(services));
  const app = await buildApp(services);
  started.defer(prepareDrain(app, services));
  await explainPortError(settings, app.listen({ host: settings.host, port: settings.port }));

  const url = urlOf(app.server.address() as AddressInfo);
  const setupLink = await createSetupLink(services.database, settings.publicUrl ?? url);
  const running = started.move();
  return {
    app,
    services,
    url,
    setupLink,
    failed: failure.promise,
    stop: () => running.disposeAsync(),
  };
}

async function explainPortError({ port }: Settings, listening: Promise<unknown>): Promise<void> {
  try {
    await listening;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    throw new InputError(`port ${port} is already in use: choose another with --port`);
  }
}

function urlOf({ address, family, port }: AddressInfo): string {
  if (address === "0.0.0.0" || address === "::") return `http://localhost:${port}`;
  return `http://${family === "IPv6" ? `[${address}]` : address}:${port}`;
}
