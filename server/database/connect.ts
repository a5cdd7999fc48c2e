import pg from "pg";
import { InputError } from "../../core/variant/input-error.ts";

const CONNECT_TIMEOUT_MS = 10_000;

/** One connection, for a job that needs a session to itself. The caller ends it. */
export async function connect(url: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({
      connectionString: url,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    });
    // The query that a broken connection fails reports it.
    client.on("error", () => {});
    await client.connect();
    return client;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot connect to Postgres: ${message || code}`, { cause: error });
  }
}
