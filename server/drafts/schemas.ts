import { z } from "zod";
import { findPeople, Person } from "../accounts/people.ts";
import type { Database } from "../database/database.ts";
import { type Draft as DraftRow, DraftStatus } from "../database/generated/client.ts";
import { Timestamp } from "../http/schemas.ts";

export const Draft = z
  .object({
    id: z.string(),
    name: z.string(),
    status: z.enum(DraftStatus),
    path: z.string().nullable().describe("Of its file; null while that is deleted"),
    documentId: z.string().describe("The draft's own document, to join over /sync"),
    originId: z.string().describe("Its file's document"),
    author: Person,
    createdAt: Timestamp,
  })
  .meta({ id: "Draft" });

export async function presentDrafts(
  database: Database,
  rows: readonly Omit<DraftRow, "baseState">[],
): Promise<z.infer<typeof Draft>[]> {
  const person = await findPeople(
    database,
    rows.map(({ authorId }) => authorId),
  );
  const files = await database.file.findMany({
    where: { documentId: { in: rows.map(({ originId }) => originId) } },
  });
  const paths = new Map(files.map(({ documentId, path }) => [documentId, path]));
  return rows.map((row) => ({
    ...row,
    path: paths.get(row.originId) ?? null,
    author: person(row.authorId),
  }));
}
