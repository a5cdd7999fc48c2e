import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { PgBoss } from "pg-boss";
import copyStreams from "pg-copy-streams";
import type { Table } from "./format.ts";
import { listColumns, nameOf } from "./tables.ts";

export async function createJobTables(url: string): Promise<void> {
  const queue = new PgBoss({ connectionString: url, supervise: false, schedule: false });
  await queue.start();
  await queue.stop();
}

/** So that tables can be filled in any order. Gives the SQL that puts them back, and checks them. */
export async function dropForeignKeys(client: pg.Client): Promise<string> {
  const { rows } = await client.query<{ drop: string; add: string }>(
    `select format('alter table %s drop constraint %I;', conrelid::regclass, conname) as drop,
       format('alter table %s add constraint %I %s;',
         conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
     from pg_constraint
     where contype = 'f' and connamespace = quote_ident(current_schema())::regnamespace`,
  );
  await client.query(rows.map(({ drop }) => drop).join(""));
  return rows.map(({ add }) => add).join("");
}

export async function loadTable(
  client: pg.Client,
  table: Table,
  rows: AsyncIterable<Buffer>,
): Promise<number> {
  // A migration may have put rows in it, which the backup holds too.
  await client.query(`delete from ${nameOf(table)}`);
  const statement = `copy ${nameOf(table)} (${listColumns(table.columns)}) from stdin`;
  const copy = client.query(copyStreams.from(statement));
  await pipeline(rows, copy);
  return copy.rowCount;
}

/** pg-boss shapes its tables for itself, so only the columns that it still has are filled. */
export async function loadJobTable(
  client: pg.Client,
  table: Table,
  rows: AsyncIterable<Buffer>,
): Promise<number> {
  const { rows: types } = await client.query<{ name: string; type: string }>(
    `select attname as name, format_type(atttypid, atttypmod) as type
     from pg_attribute where attrelid = $1::regclass`,
    [nameOf(table)],
  );
  const typeOf = new Map(types.map(({ name, type }) => [name, type]));
  const staging = { ...table, schema: "pg_temp", name: `restored_${table.name}` };
  const definitions = table.columns.map(
    (column) => `${listColumns([column])} ${typeOf.get(column) ?? "text"}`,
  );
  await client.query(`create temporary table ${nameOf(staging)} (${definitions.join(", ")})`);
  const count = await loadTable(client, staging, rows);
  const kept = listColumns(table.columns.filter((column) => typeOf.has(column)));
  await client.query(
    `insert into ${nameOf(table)} (${kept}) select ${kept} from ${nameOf(staging)}
     on conflict do nothing`,
  );
  return count;
}

export async function advanceSequences(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ statement: string }>(
    `select format('select setval(%L, max(%I)) from %I;', sequence, column_name, table_name) as statement
     from information_schema.columns,
       pg_get_serial_sequence(format('%I.%I', table_schema, table_name), column_name) as sequence
     where table_schema = current_schema() and sequence is not null`,
  );
  await client.query(rows.map(({ statement }) => statement).join(""));
}
