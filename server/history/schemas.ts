import { z } from "zod";
import type { ContentDiff } from "../../core/document/diff/diff-content.ts";
import { findPeople, Person } from "../accounts/people.ts";
import type { Database } from "../database/database.ts";
import { VersionCause, type Version as VersionRow } from "../database/generated/client.ts";
import { Timestamp } from "../http/schemas.ts";
import { StoredChanges } from "./summarize-edits.ts";

export const Version = z
  .object({
    id: z.string(),
    number: z.int().describe("Counts from 1 in each file, with gaps where versions thinned out"),
    cause: z.enum(VersionCause),
    name: z.string().nullable().describe("Null for an automatic version"),
    note: z.string().nullable().describe("What was restored or merged"),
    authors: z.array(Person),
    changes: z
      .array(z.object({ text: z.string(), authors: z.array(Person) }))
      .describe("Who changed what since the version before"),
    createdAt: Timestamp,
  })
  .meta({ id: "Version" });

const Status = z.enum(["added", "removed", "changed"]);
const FieldChanges = z.array(z.object({ name: z.string(), before: z.string(), after: z.string() }));
const KeyChange = z.object({
  id: z.string(),
  status: Status,
  time: z.number().describe("For a removed key, where it was"),
  formerTime: z.number().optional().describe("Present when the key has moved"),
  isEdited: z.boolean().describe("Whether its value, transition or muting has changed"),
});
const TrackChange = z.object({
  id: z.string(),
  path: z.string(),
  status: Status,
  fields: FieldChanges,
  keys: z.array(KeyChange),
});

export const Diff = z.object({
  summary: z.array(z.string()).describe('Lines such as "run: Hip:position, 3 keys moved"'),
  changes: z.array(
    z.object({
      id: z.string(),
      label: z.string(),
      isAnimation: z.boolean(),
      status: Status,
      fields: FieldChanges,
      tracks: z.array(TrackChange),
    }),
  ),
});

export function presentDiff({ lines, changes }: ContentDiff): z.infer<typeof Diff> {
  return { summary: lines.map(({ text }) => text), changes };
}

export async function presentVersions(
  database: Database,
  rows: readonly Omit<VersionRow, "state">[],
): Promise<z.infer<typeof Version>[]> {
  const person = await findPeople(
    database,
    rows.flatMap(({ authorIds }) => authorIds),
  );
  return rows.map((row) => ({
    ...row,
    authors: row.authorIds.map(person),
    changes: StoredChanges.parse(row.changes).map(({ text, authorIds }) => ({
      text,
      authors: authorIds.map(person),
    })),
  }));
}

export async function presentVersion(
  database: Database,
  row: Omit<VersionRow, "state">,
): Promise<z.infer<typeof Version>> {
  return (await presentVersions(database, [row]))[0]!;
}
