// A document in Postgres: a snapshot, then a numbered log. Each function reads or changes it in one
// statement, and so sees and leaves a whole document whatever runs beside it.
import type pg from "pg";
import type { Database } from "../database/database.ts";
import { stageBytes } from "../database/stage-bytes.ts";
import { joinInSteps, type Pieces, STEP_BYTES } from "../large-bytes.ts";

export interface StoredDocument {
  readonly projectId: string;
  readonly sourceHash: string;
  /** The number of the last update. */
  readonly sequence: number;
  readonly snapshot: Uint8Array;
  readonly updates: readonly Uint8Array[];
}

/** What a reader lacks. `updates` begin with the snapshot if that has overtaken the reader. */
export type LogTail = Omit<StoredDocument, "snapshot">;

export interface LogEntry {
  readonly update: Uint8Array;
  readonly authorId: string | undefined;
}

/** A part of an update. */
export interface EntryPiece {
  /** The entry's number. Null, in the only row, when there is none to read. */
  readonly entry: number | null;
  readonly start: number;
  readonly piece: Uint8Array;
}

type PieceRow = EntryPiece & Omit<LogTail, "updates">;

export async function loadDocument(
  pool: pg.Pool,
  documentId: string,
): Promise<StoredDocument | undefined> {
  const tail = await readLogAfter(pool, documentId, -1);
  return tail && { ...tail, snapshot: tail.updates[0]!, updates: tail.updates.slice(1) };
}

/** A long value comes as many rows, since the driver decodes each row in one go. */
export async function readLogAfter(
  pool: pg.Pool,
  documentId: string,
  after: number,
): Promise<LogTail | undefined> {
  const { rows } = await pool.query<PieceRow>({
    name: "read-log-after",
    // `|| ''` and `offset 0` make Postgres unpack a value once, and not again for each piece.
    text: `select d."projectId", d."sourceHash", d.sequence, entry.sequence as entry, start,
       substring(entry.bytes from start for ${STEP_BYTES}) as piece
     from "Document" d join "DocumentSnapshot" s on s."documentId" = d.id
     left join lateral (
       select s.sequence, s.state || '' as bytes where s.sequence > $2
       union all
       select u.sequence, u.update || '' from "DocumentUpdate" u
       where u."documentId" = d.id and u.sequence > greatest(s.sequence, $2)
       offset 0
     ) entry on true
     left join generate_series(1, length(entry.bytes), ${STEP_BYTES}) start on true
     where d.id = $1`,
    values: [documentId, after],
  });
  if (!rows[0]) return undefined;
  const { projectId, sourceHash, sequence } = rows[0];
  return { projectId, sourceHash, sequence, updates: await joinEntries(rows) };
}

/** Sorted here, where it takes no copy of the bytes. */
export async function joinEntries(rows: readonly EntryPiece[]): Promise<Uint8Array[]> {
  const sorted = rows
    .filter(({ entry }) => entry !== null)
    .sort((a, b) => a.entry! - b.entry! || a.start - b.start);
  return Array.fromAsync(Map.groupBy(sorted, ({ entry }) => entry).values(), (parts) =>
    parts.length === 1 ? parts[0]!.piece : joinInSteps(parts.map(({ piece }) => piece)),
  );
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
  database: Database,
  documentId: string,
  sequence: number,
  state: Pieces,
): Promise<void> {
  const joined = await joinInSteps(state);
  await database.$transaction(async (queries) => {
    const staged = await stageBytes(queries, joined);
    await queries.$executeRaw`
      with replaced as (
        update "DocumentSnapshot" set sequence = ${sequence}, state = ${staged}
        where "documentId" = ${documentId} and sequence < ${sequence}
      )
      delete from "DocumentUpdate" where "documentId" = ${documentId} and sequence <=
        least(${sequence}::int, (select "versionedSequence" from "Document" where id = ${documentId}))`;
  });
}
