import { z } from "zod";
import { type ContentDiff, diffContent } from "../../core/document/diff/diff-content.ts";
import { documentFrom } from "../../core/document/document-from.ts";
import type { Conflict } from "../../core/document/merge/conflicts.ts";
import { mergeBranches } from "../../core/document/merge/merge-branches.ts";
import { readDocument } from "../../core/document/read-document.ts";
import { writeDocument } from "../../core/document/write-document.ts";
import type { Draft } from "../database/generated/client.ts";
import { changeAfterVersion } from "../history/change-after-version.ts";
import { captureMoment, packState } from "../history/moment.ts";
import { recordVersion, type VersionRecord } from "../history/record-version.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import { carryStatuses } from "./carry-statuses.ts";
import { closeDraft } from "./close-draft.ts";
import { findOrigin, readBase } from "./open-draft.ts";

export const Choices = z
  .array(z.object({ place: z.string(), keep: z.enum(["file", "draft"]) }))
  .describe("A side for each conflict that the draft's diff lists");

const NAMED_CONFLICTS = 5;

/** What a draft has changed, and where its file has changed too. "Ours" is the file. */
export async function compareDraft(
  { database, rooms }: Services,
  draft: Draft,
): Promise<{ diff: ContentDiff; conflicts: Conflict[] }> {
  const base = await readBase(draft);
  const { documentId } = await findOrigin(database, draft);
  const ours = await rooms.use(documentId, ({ doc }) => readDocument(doc));
  const theirs = await rooms.use(draft.documentId, ({ doc }) => readDocument(doc));
  const { conflicts } = mergeBranches({ base, ours, theirs });
  return { diff: diffContent(base, theirs), conflicts };
}

/** Brings a draft's changes into its file, or changes nothing if a conflict has no choice. */
export async function mergeDraft(
  services: Services,
  draft: Draft,
  choices: z.infer<typeof Choices>,
  authorId: string,
): Promise<VersionRecord> {
  const { database, rooms, settings } = services;
  if (draft.status !== "open") throw new Problem(409, `the draft has been ${draft.status}`);
  const file = await findOrigin(database, draft);
  const base = await readBase(draft);
  const { state } = await rooms.use(draft.documentId, captureMoment);
  const theirs = readDocument(documentFrom(state));
  const sides = new Map(
    choices.map(({ place, keep }) => [place, keep === "file" ? "ours" : "theirs"] as const),
  );

  await changeAfterVersion(services, file, authorId, ({ doc }) => {
    const { content, conflicts } = mergeBranches(
      { base, ours: readDocument(doc), theirs },
      (place) => sides.get(place),
    );
    refuseUnsettled(conflicts.filter(({ place }) => !sides.has(place)));
    writeDocument(doc, file.path, content, { maxKeys: settings.limits.documentKeys });
  });
  await database.thread.updateMany({
    where: { documentId: draft.documentId },
    data: { documentId: file.documentId },
  });
  await carryStatuses(services, {
    projectId: file.projectId,
    from: draft.documentId,
    to: file.documentId,
  });
  // With this as its base, a draft that is opened again brings only what it has gained since.
  await closeDraft(services, draft, { status: "merged", baseState: await packState(state) });
  return recordVersion(services, file, { cause: "merge", authorId, note: draft.name });
}

function refuseUnsettled(conflicts: readonly Conflict[]): void {
  if (conflicts.length === 0) return;
  const places = conflicts.slice(0, NAMED_CONFLICTS).map(({ place }) => place);
  if (conflicts.length > places.length) places.push(`${conflicts.length - places.length} more`);
  throw new Problem(409, `choose a side where the file and the draft differ: ${places.join("; ")}`);
}
