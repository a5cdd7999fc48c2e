import type { Services } from "../services.ts";

interface Carrying {
  readonly projectId: string;
  /** Document ids. */
  readonly from: string;
  readonly to: string;
}

/**
 * Gives one document's clips the statuses that another's have, unless their own are newer. An
 * approval is checked against the clip that it arrives at, and is cleared if that differs.
 */
export async function carryStatuses(
  { database, events }: Services,
  { projectId, from, to: documentId }: Carrying,
): Promise<void> {
  const own = await database.review.findMany({ where: { documentId } });
  const ownTimes = new Map(own.map(({ clipId, updatedAt }) => [clipId, updatedAt]));
  for (const row of await database.review.findMany({ where: { documentId: from } })) {
    const { clipId, updatedAt } = row;
    if ((ownTimes.get(clipId) ?? new Date(0)) >= updatedAt) continue;
    const review = { ...row, documentId, sequence: 0 };
    await database.review.upsert({
      where: { documentId_clipId: { documentId, clipId } },
      create: review,
      update: review,
    });
    events.publish(projectId, { type: "reviews", action: "changed", documentId, clipId });
  }
}
