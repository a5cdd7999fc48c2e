import pg from "pg";
import type { Table } from "./format.ts";

export const JOBS_SCHEMA = "pgboss";

/**
 * The tables that a backup holds, as the database itself lists them: all of ours, and the two in
 * which pg-boss keeps its queues and jobs.
 */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `select table_schema as schema, table_name as name,
       array_agg(column_name::text order by ordinal_position) as columns
     from information_schema.columns join information_schema.tables
       using (table_catalog, table_schema, table_name)
     where table_type = 'BASE TABLE' and is_generated = 'NEVER'
       and (table_schema = current_schema() and table_name <> '_prisma_migrations'
         or table_schema = $1 and table_name in ('queue', 'job'))
     group by 1, 2 order by table_schema = $1, table_name = 'job', 2`,
    [JOBS_SCHEMA],
  );
  return rows;
}

/** Our tables go by their bare names, so that a backup restores into any schema. */
export function nameOf({ schema, name }: Table): string {
  return (schema === JOBS_SCHEMA ? `${JOBS_SCHEMA}.` : "") + pg.escapeIdentifier(name);
}

export function listColumns(columns: readonly string[]): string {
  return columns.map(pg.escapeIdentifier).join(", ");
}
