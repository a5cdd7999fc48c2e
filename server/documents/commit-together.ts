import type { Queries } from "../database/database.ts";
import { stageBytes } from "../database/stage-bytes.ts";
import type { Services } from "../services.ts";

export interface DocumentChange {
  readonly documentId: string;
  readonly update?: Uint8Array;
  /** A new source. Its blob must be stored by the end of the transaction. */
  readonly sourceHash?: string;
  /** The change holds only while the document's log ends at `sequence`, or it has that source. */
  readonly onlyIf?: { readonly sequence?: number; readonly sourceHash?: string };
}

/** Rooms learn of a new source through their log, so it needs an entry even if that says nothing. */
const EMPTY_UPDATE = new Uint8Array(2);

/** Thrown inside `commitTogether`: what the changes were worked out from is no longer so. */
export class StaleError extends Error {
  override readonly name: string = "StaleError";
}

/** Commits changes to several documents, and to rows, in one transaction. False if they are stale. */
export async function commitTogether(
  { database, rooms }: Services,
  changes: readonly DocumentChange[],
  authorId: string,
  writeRows?: (queries: Queries) => Promise<void>,
): Promise<boolean> {
  try {
    await database.$transaction(async (queries) => {
      await writeRows?.(queries);
      // Rows are locked in one order, so that two writers cannot wait for each other.
      for (const change of changes.toSorted((a, b) => a.documentId.localeCompare(b.documentId))) {
        await append(queries, change, authorId);
      }
    });
  } catch (error) {
    if (error instanceof StaleError) return false;
    throw error;
  }
  for (const { documentId } of changes) await rooms.announceCommit(documentId);
  return true;
}

async function append(
  queries: Queries,
  { documentId, update = EMPTY_UPDATE, sourceHash, onlyIf }: DocumentChange,
  authorId: string,
): Promise<void> {
  // Before the row is locked, which holds up the document's editors.
  const bytes = await stageBytes(queries, update);
  const [head] = await queries.document.updateManyAndReturn({
    where: { id: documentId, ...onlyIf },
    data: { sequence: { increment: 1 }, sourceHash },
  });
  if (!head) throw new StaleError();
  await queries.$executeRaw`
    insert into "DocumentUpdate" ("documentId", sequence, update, "authorId")
    values (${documentId}, ${head.sequence}, ${bytes}, ${authorId})`;
}
