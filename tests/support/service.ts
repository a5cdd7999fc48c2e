import { afterAll } from "vitest";
import { type RunningServer, startServer } from "../../server/main.ts";
import { type Environment, readSettings } from "../../server/settings.ts";
import { ApiClient } from "./api-client.ts";
import { createTestDatabase } from "./run-fixtures.ts";

export const ADMIN_TOKEN = "admin-token-for-tests";

export interface TestService extends RunningServer {
  /** Calls with INBETWEEN_ADMIN_TOKEN. */
  readonly admin: ApiClient;
  readonly anonymous: ApiClient;
}

const running = new Set<RunningServer>();
afterAll(() => Promise.all(Array.from(running, (server) => server.stop())));

/**
 * Starts the service in this process, on a free port and a database of its own. It stops when the
 * test file ends. For pages, set INBETWEEN_CLIENT_FOLDER to `await builtClient()`.
 */
export async function startService(environment: Environment = {}): Promise<TestService> {
  const server = await startServer(
    readSettings({
      INBETWEEN_PORT: "0",
      INBETWEEN_ADMIN_TOKEN: ADMIN_TOKEN,
      DATABASE_URL: environment.DATABASE_URL ?? (await createTestDatabase()),
      ...environment,
    }),
  );
  running.add(server);
  const anonymous = new ApiClient(server.url);
  return { ...server, anonymous, admin: anonymous.withToken(ADMIN_TOKEN) };
}
