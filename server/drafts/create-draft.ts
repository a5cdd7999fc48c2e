import type { Draft, File } from "../database/generated/client.ts";
import { captureSaved, packState } from "../history/moment.ts";
import { Problem } from "../http/problem.ts";
import { joinInSteps } from "../large-bytes.ts";
import type { Services } from "../services.ts";
import { carryStatuses } from "./carry-statuses.ts";

/** Copies a file's document as it stands. The copy is a document like any other, with no path. */
export async function createDraft(
  services: Services,
  { projectId, path, documentId: originId }: File,
  { name, authorId }: Pick<Draft, "name" | "authorId">,
): Promise<Draft> {
  const { database, rooms, events } = services;
  if (!originId) throw new Problem(422, `${path} is not a document, so it can have no draft`);
  const { sequence, state, sourceHash } = await rooms.use(originId, captureSaved);
  const baseState = await packState(state);
  const snapshot = { create: { sequence, state: await joinInSteps(state) } };
  const draft = await database.draft.create({
    data: {
      name,
      authorId,
      originId,
      baseState,
      project: { connect: { id: projectId } },
      document: { create: { projectId, sourceHash, sequence, versionedSequence: null, snapshot } },
    },
  });
  events.publish(projectId, { type: "drafts", action: "created", draftId: draft.id });
  await carryStatuses(services, { projectId, from: originId, to: draft.documentId });
  return draft;
}
