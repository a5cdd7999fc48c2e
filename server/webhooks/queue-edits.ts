// Edits commit too often to queue an event with each. A document remembers how far its log has been
// announced, so whatever a crash left unsaid is found again.
import type { Prisma } from "../database/generated/client.ts";
import { type QueueServices, queueEvents } from "./queue-deliveries.ts";

/** Queues `documents.edited` for each of these documents that has changed since its last one. */
export async function queueEdits(
  services: QueueServices,
  among: Prisma.DocumentWhereInput,
): Promise<void> {
  const { database } = services;
  const edited = await database.document.findMany({
    where: { ...among, sequence: { gt: database.document.fields.announcedSequence } },
    select: { id: true, projectId: true },
  });
  for (const { id: documentId, projectId } of edited) {
    await database.$transaction(async (queries) => {
      const count = await queries.$executeRaw`
        update "Document" set "announcedSequence" = sequence
        where id = ${documentId} and "announcedSequence" < sequence`;
      const event = { type: "documents", action: "edited", documentId } as const;
      if (count > 0) await queueEvents(services, queries, projectId, [event]);
    });
  }
}
