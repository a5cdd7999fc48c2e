import { CloseCode } from "../../core/document/sync-protocol.ts";
import type { Queries } from "../database/database.ts";
import type { File } from "../database/generated/client.ts";
import { stageBytes } from "../database/stage-bytes.ts";
import { commitTogether, StaleError } from "../documents/commit-together.ts";
import { type Occasion, recordVersion } from "../history/record-version.ts";
import { writeLibraryIndex } from "../libraries/library-index.ts";
import type { ProjectEvent } from "../projects/event-kinds.ts";
import type { Services } from "../services.ts";
import { queueEvents } from "../webhooks/queue-deliveries.ts";
import { storeBlob } from "./blobs.ts";
import type { PlannedDocument, UploadPlan } from "./plan-upload.ts";

export interface Uploader {
  readonly projectId: string;
  readonly userId: string;
}

/** Stores all of the plans or none. Gives false if another writer has made one of them stale. */
export async function storeUploads(
  services: Services,
  { projectId, userId }: Uploader,
  plans: readonly UploadPlan[],
): Promise<boolean> {
  const { database, rooms, events } = services;
  for (const { old } of plans) if (old) await recordVersion(services, old, { cause: "edit" });
  const changes = plans.flatMap(({ old, document }) =>
    document && old?.documentId ? { ...document, documentId: document.id } : [],
  );
  const isStored = await commitTogether(services, changes, userId, async (queries) => {
    for (const plan of plans) await writeRows(queries, projectId, plan);
    await queueEvents(services, queries, projectId, plans.map(eventOf));
  });
  if (!isStored) return false;

  for (const plan of plans) {
    const { path, old, document } = plan;
    if (old?.documentId && !document) {
      await rooms.evict(old.documentId, CloseCode.deleted, "the file has been replaced");
    }
    const file = await database.file.findUnique({ where: { projectId_path: { projectId, path } } });
    if (file) {
      const moment = seededMoment(plan, file);
      await recordVersion(services, file, { cause: "upload", authorId: userId, moment });
    }
    events.publish(projectId, eventOf(plan));
  }
  return true;
}

function eventOf({ path, old }: UploadPlan): ProjectEvent {
  return { type: "files", action: old ? "replaced" : "created", path };
}

/** The first version of a document that this upload made needs no room. */
function seededMoment({ old, document }: UploadPlan, file: File): Occasion["moment"] {
  if (old?.documentId || document?.id !== file.documentId) return undefined;
  return { sequence: 0, state: [document.update!], sourceHash: document.sourceHash };
}

async function writeRows(queries: Queries, projectId: string, plan: UploadPlan): Promise<void> {
  const { path, bytes, hash, old, document, uid, sidecars } = plan;
  await storeBlob(queries, { projectId, hash }, bytes);
  if (document && document.sourceHash !== hash) {
    await storeBlob(queries, { projectId, hash: document.sourceHash }, document.source);
  }
  if (document && !old?.documentId) await createDocument(queries, projectId, document);
  const data = {
    hash,
    size: bytes.length,
    documentId: document?.id ?? null,
    uid: uid?.uid ?? null,
    uidPath: uid?.path ?? null,
    sidecars: [...sidecars.keys()],
  };
  // Only one row can have the path, so only one of two first uploads seeds a document (D4).
  const { count } = old
    ? await queries.file.updateMany({ where: { id: old.id, path, hash: old.hash }, data })
    : await queries.file.createMany({ data: { ...data, projectId, path }, skipDuplicates: true });
  if (count === 0) throw new StaleError();
}

async function createDocument(
  queries: Queries,
  projectId: string,
  { id, sourceHash, update, libraries }: PlannedDocument,
): Promise<void> {
  await queries.document.create({ data: { id, projectId, sourceHash }, select: { id: true } });
  const state = await stageBytes(queries, update!);
  await queries.$executeRaw`
    insert into "DocumentSnapshot" ("documentId", sequence, state) values (${id}, 0, ${state})`;
  await writeLibraryIndex(queries, id, libraries);
}
