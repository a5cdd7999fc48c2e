import * as Y from "yjs";
import { z } from "zod";
import { Authorship } from "../../core/document/diff/authorship.ts";
import { diffContent } from "../../core/document/diff/diff-content.ts";
import { documentFrom } from "../../core/document/document-from.ts";
import { readDocument } from "../../core/document/read-document.ts";
import type { Database } from "../database/database.ts";
import { storable } from "../database/storable.ts";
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
  database: Database,
  documentId: string,
  before: Uint8Array,
  moment: Moment,
): Promise<StoredChanges> {
  const doc = documentFrom(before);
  const after = documentFrom(moment.state);
  if (Y.equalSnapshots(Y.snapshot(doc), Y.snapshot(after))) return [];
  const { lines } = diffContent(readDocument(doc), readDocument(after));
  if (lines.length === 0) lines.push({ text: "edited, with no change in meaning" });

  const authorship = new Authorship(doc);
  const document = await database.document.findUniqueOrThrow({ where: { id: documentId } });
  for (let done = document.versionedSequence ?? 0; done < moment.sequence; ) {
    const last = Math.min(done + UPDATES_PER_QUERY, moment.sequence);
    const entries = await database.documentUpdate.findMany({
      where: { documentId, sequence: { gt: done, lte: last } },
      orderBy: { sequence: "asc" },
    });
    for (const { update, authorId } of entries) authorship.replay(update, authorId ?? undefined);
    done = last;
  }
  return shortenChanges(
    lines.map((line) => ({
      text: storable(line.text.slice(0, MAX_LINE_LENGTH)),
      authorIds: authorship.authorsOf(line),
    })),
  );
}

export function shortenChanges(changes: StoredChanges): StoredChanges {
  if (changes.length <= MAX_LINES) return changes;
  const rest = changes.slice(MAX_LINES - 1);
  return [...changes.slice(0, MAX_LINES - 1), { text: "and more", authorIds: authorsIn(rest) }];
}

export function authorsIn(changes: StoredChanges): string[] {
  return [...new Set(changes.flatMap(({ authorIds }) => authorIds))];
}
