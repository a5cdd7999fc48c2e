import { z } from "zod";
import type { ContentDiff } from "../../core/document/diff/diff-content.ts";
import type { Conflict } from "../../core/document/merge/conflicts.ts";
import { mergeBranches } from "../../core/document/merge/merge-branches.ts";
import { readDocument } from "../../core/document/read-document.ts";
import { writeDocument } from "../../core/document/write-document.ts";
import type { Draft } from "../database/generated/client.ts";
import { copyDocument } from "../files/file-version.ts";
import { inThread } from "../files/threads/in-thread.ts";
import { changeAfterVersion } from "../history/change-after-version.ts";
import { contentOf } from "../history/compare-states.ts";
import { packState, unpackState } from "../history/moment.ts";
import { recordVersion, type VersionRecord } from "../history/record-version.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import { carryStatuses } from "./carry-statuses.ts";
import { closeDraft } from "./close-draft.ts";
import { findOrigin } from "./open-draft.ts";

export const Choices = z
  .array(z.object({ place: z.string(), keep: z.enum(["file", "draft"]) }))
  .describe("A side for each conflict that the draft's diff lists");

const NAMED_CONFLICTS = 5;

/** What a draft has changed, and where its file has changed too. "Ours" is the file. */
export async function compareDraft(
  services: Services,
  draft: Draft,
): Promise<{ diff: ContentDiff; conflicts: Conflict[] }> {
  const { documentId } = await findOrigin(services.database, draft);
  const before = await unpackState(draft.baseState);
  const { state: ours } = await copyDocument(services, documentId);
  const { state: after } = await copyDocument(services, draft.documentId);
  const states = { before, after, ours, limits: services.settings.limits };
  return inThread("compareBranch", states, ours.length);
}

/** Brings a draft's changes into its file, or changes nothing if a conflict has no choice. */
export async function mergeDraft(
  services: Services,
  draft: Draft,
  choices: z.infer<typeof Choices>,
  authorId: string,
): Promise<VersionRecord> {
  const { database, settings } = services;
  if (draft.status !== "open") throw new Problem(409, `the draft has been ${draft.status}`);
  const file = await findOrigin(database, draft);
  const base = contentOf(await unpackState(draft.baseState));
  const { state } = await copyDocument(services, draft.documentId);
  const theirs = contentOf(state);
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
  await closeDraft(services, draft, { status: "merged", baseState: await packState([state]) });
  return recordVersion(services, file, { cause: "merge", authorId, note: draft.name });
}

function refuseUnsettled(conflicts: readonly Conflict[]): void {
  if (conflicts.length === 0) return;
  const places = conflicts.slice(0, NAMED_CONFLICTS).map(({ place }) => place);
  if (conflicts.length > places.length) places.push(`${conflicts.length - places.length} more`);
  throw new Problem(409, `choose a side where the file and the draft differ: ${places.join("; ")}`);
}
