// A document in Postgres: a snapshot, then a numbered log. Each function is one statement, so each
// sees and leaves a whole document whatever runs beside it.
import type pg from "pg";

export interface StoredDocument {
  readonly projectId: string;
  readonly sourceHash: string;
  /** The number of the last update. */
  readonly sequence: number;
  readonly snapshot: Uint8Array;
  readonly updates: readonly Uint8Array[];
}

/** What a reader lacks. `updates` begin with the snapshot if that has overtaken the reader. */
export type LogTail = Omit<StoredDocument, "projectId" | "snapshot">;

export interface LogEntry {
  readonly update: Uint8Array;
  readonly authorId: string | undefined;
}

export async function loadDocument(
  pool: pg.Pool,
  documentId: string,
): Promise<StoredDocument | undefined> {
  const { rows } = await pool.query<StoredDocument>(
    `select d."projectId", d."sourceHash", d.sequence, s.state as snapshot,
       array(select u.update from "DocumentUpdate" u
             where u."documentId" = d.id and u.sequence > s.sequence
             order by u.sequence) as updates
     from "Document" d join "DocumentSnapshot" s on s."documentId" = d.id
     where d.id = $1`,
    [documentId],
  );
  return rows[0];
}

export async function readLogAfter(
  pool: pg.Pool,
  documentId: string,
  sequence: number,
): Promise<LogTail | undefined> {
  const { rows } = await pool.query<LogTail>(
    `select d."sourceHash", d.sequence,
       array(select s.state where s.sequence > $2) ||
       array(select u.update from "DocumentUpdate" u
             where u."documentId" = d.id and u.sequence > greatest(s.sequence, $2)
             order by u.sequence) as updates
     from "Document" d join "DocumentSnapshot" s on s."documentId" = d.id
     where d.id = $1`,
    [documentId, sequence],
  );
  return rows[0];
}

/** The number of each document's last update. One that has been deleted is left out. */
export async function readSequences(
  pool: pg.Pool,
  documentIds: readonly string[],
): Promise<Map<string, number>> {
  const { rows } = await pool.query<{ id: string; sequence: number }>(
    'select id, sequence from "Document" where id = any($1)',
    [documentIds],
  );
  return new Map(rows.map(({ id, sequence }) => [id, sequence]));
}

/** Gives the number of the last entry. A new source commits together with the entries. */
export async function appendToLog(
  pool: pg.Pool,
  documentId: string,
  entries: readonly LogEntry[],
  sourceHash: string | undefined,
): Promise<number> {
  const { rows } = await pool.query<{ sequence: number }>({
    // Named, so that Postgres plans it once for each connection.
    name: "append-to-log",
    text: `with head as (
       update "Document"
       set sequence = sequence + cardinality($2::bytea[]), "sourceHash" = coalesce($4, "sourceHash")
       where id = $1 returning sequence
     ), appended as (
       insert into "DocumentUpdate" ("documentId", sequence, update, "authorId")
       select $1, head.sequence - cardinality($2::bytea[]) + entry.number, entry.update, entry.author
       from head, unnest($2::bytea[], $3::text[]) with ordinality as entry(update, author, number)
     )
     select sequence from head`,
    values: [
      documentId,
      entries.map((entry) => entry.update),
      entries.map((entry) => entry.authorId),
      sourceHash,
    ],
  });
  if (!rows[0]) throw new Error(`document ${documentId} has been deleted`);
  return rows[0].sequence;
}

/**
 * Makes `state` the snapshot. It must hold the log up to `sequence`, and nothing uncommitted. The
 * entries that it replaces are deleted, but for those that history has yet to read.
 */
export async function compactLog(
  pool: pg.Pool,
  documentId: string,
  sequence: number,
  state: Uint8Array,
): Promise<void> {
  await pool.query(
    `with replaced as (
       update "DocumentSnapshot" set sequence = $2, state = $3
       where "documentId" = $1 and sequence < $2
     )
     delete from "DocumentUpdate" where "documentId" = $1
       and sequence <= least($2, (select "versionedSequence" from "Document" where id = $1))`,
    [documentId, sequence, state],
  );
}
