import type pg from "pg";

/** Named locks that hold across every process on a database, and end with their holder. */
export class Locks {
  readonly #pool: pg.Pool;
  /** Waiters in one process queue here, so that each name takes only one connection. */
  readonly #lastTurns = new Map<string, Promise<unknown>>();

  /** The pool must be its own: holders need other connections to do their work. */
  constructor(pool: pg.Pool) {
    this.#pool = pool;
  }

  async hold<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const run = (): Promise<Result> => this.#holdInPostgres(name, work);
    const turn = this.#lastTurns.get(name)?.then(run, run) ?? run();
    this.#lastTurns.set(name, turn);
    try {
      return await turn;
    } finally {
      if (this.#lastTurns.get(name) === turn) this.#lastTurns.delete(name);
    }
  }

  close(): Promise<void> {
    return this.#pool.end();
  }

  async #holdInPostgres<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const client = await this.#pool.connect();
    try {
      await client.query("begin");
      await client.query("select pg_advisory_xact_lock(hashtextextended($1, 0))", [name]);
      return await work();
    } finally {
      await client.query("rollback").then(
        () => client.release(),
        (error) => client.release(error),
      );
    }
  }
}
