import { CloseCode } from "../../core/document/sync-protocol.ts";
import type { Draft } from "../database/generated/client.ts";
import type { Services } from "../services.ts";

/** Sends a draft's editors away. Its document stays, so that it can be opened again. */
export async function closeDraft(
  { database, rooms, events }: Services,
  { id, projectId, documentId }: Draft,
  change: { status: "merged" | "discarded"; baseState?: Uint8Array<ArrayBuffer> },
): Promise<void> {
  await database.draft.update({ where: { id }, data: change, select: { id: true } });
  await rooms.evict(documentId, CloseCode.deleted, `the draft has been ${change.status}`);
  events.publish(projectId, { type: "drafts", action: change.status, draftId: id });
}
