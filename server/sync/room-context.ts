import type pg from "pg";
import type { Logger } from "pino";
import type { Bus } from "../cluster/bus.ts";
import type { Database } from "../database/database.ts";
import type { Locks } from "../database/locks.ts";
import type { ProjectEvents } from "../projects/project-events.ts";
import type { Settings } from "../settings.ts";

/** The services that rooms are built on. */
export interface RoomContext {
  readonly settings: Settings;
  readonly log: Logger;
  readonly pool: pg.Pool;
  readonly database: Database;
  readonly locks: Locks;
  readonly bus: Bus;
  readonly events: ProjectEvents;
}
