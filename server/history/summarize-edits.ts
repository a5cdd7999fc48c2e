import { z } from "zod";
import type { Database } from "../database/database.ts";
import { storable } from "../database/storable.ts";
import { inThread } from "../files/threads/in-thread.ts";
import { joinInSteps } from "../large-bytes.ts";
import type { Services } from "../services.ts";
import type { LoggedEdit } from "./compare-states.ts";
import type { Moment } from "./moment.ts";

export const StoredChanges = z.array(
  z.object({ text: z.string(), authorIds: z.array(z.string()) }),
);
export type StoredChanges = z.infer<typeof StoredChanges>;

const MAX_LINES = 200;
const MAX_LINE_LENGTH = 500;
const UPDATES_PER_QUERY = 500;

/** Who changed what between a document's last version, `before`, and `moment`. */
export async function summarizeEdits(
  { database, settings: { limits } }: Services,
  documentId: string,
  before: Uint8Array,
  moment: Moment,
): Promise<StoredChanges> {
  const after = await joinInSteps(moment.state);
  const edits = await readUnversionedEdits(database, documentId, moment.sequence);
  const size = Math.max(before.length, after.length);
  const changes = await inThread("attributeChanges", { before, after, edits, limits }, size);
  return shortenChanges(
    changes.map((change) => ({ ...change, text: storable(change.text.slice(0, MAX_LINE_LENGTH)) })),
  );
}

async function readUnversionedEdits(
  database: Database,
  documentId: string,
  upTo: number,
): Promise<LoggedEdit[]> {
  const document = await database.document.findUniqueOrThrow({ where: { id: documentId } });
  const edits: LoggedEdit[] = [];
  for (let done = document.versionedSequence ?? 0; done < upTo; done += UPDATES_PER_QUERY) {
    const page = await database.documentUpdate.findMany({
      where: { documentId, sequence: { gt: done, lte: Math.min(done + UPDATES_PER_QUERY, upTo) } },
      orderBy: { sequence: "asc" },
      select: { update: true, authorId: true },
    });
    edits.push(...page);
  }
  return edits;
}

export function shortenChanges(changes: StoredChanges): StoredChanges {
  if (changes.length <= MAX_LINES) return changes;
  const rest = changes.slice(MAX_LINES - 1);
  return [...changes.slice(0, MAX_LINES - 1), { text: "and more", authorIds: authorsIn(rest) }];
}

export function authorsIn(changes: StoredChanges): string[] {
  return [...new Set(changes.flatMap(({ authorIds }) => authorIds))];
}
