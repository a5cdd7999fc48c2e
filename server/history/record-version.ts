import { isUniqueViolation, type Queries } from "../database/database.ts";
import type { File, Version, VersionCause } from "../database/generated/client.ts";
import { stageBytes } from "../database/stage-bytes.ts";
import type { Services } from "../services.ts";
import { captureSaved, type Moment, packState, unpackState } from "./moment.ts";
import { authorsIn, type StoredChanges, summarizeEdits } from "./summarize-edits.ts";

export type VersionedFile = Pick<File, "id" | "projectId" | "hash" | "documentId">;

export type VersionRecord = Omit<Version, "state">;

export interface Occasion {
  readonly cause: VersionCause;
  readonly authorId?: string;
  readonly name?: string;
  readonly note?: string;
  /** The document as it is to be kept, if not as it stands. */
  readonly moment?: Moment;
}

/** Keeps a file as it stands, and gives that version. If nothing has changed, it is the last one. */
export async function recordVersion(
  services: Services,
  file: VersionedFile,
  occasion: Occasion,
): Promise<VersionRecord> {
  for (;;) {
    try {
      return await recordAfterLatest(services, file, occasion);
    } catch (error) {
      // Another writer took the number, so what has changed must be judged again.
      if (!isUniqueViolation(error)) throw error;
    }
  }
}

async function recordAfterLatest(
  services: Services,
  { id: fileId, projectId, hash, documentId }: VersionedFile,
  { cause, authorId, name, note, moment: given }: Occasion,
): Promise<VersionRecord> {
  const { database, rooms, events } = services;
  const latest = await database.version.findFirst({
    where: { fileId },
    orderBy: { number: "desc" },
  });
  const moment = documentId ? (given ?? (await rooms.use(documentId, captureSaved))) : undefined;
  const sourceHash = moment?.sourceHash ?? null;
  const actors = authorId === undefined ? [] : [authorId];

  let changes: StoredChanges = [];
  if (!latest) changes = [{ text: "file added", authorIds: actors }];
  else if (documentId && moment && latest.state && latest.documentId === documentId) {
    changes = await summarizeEdits(services, documentId, await unpackState(latest.state), moment);
  }
  if (changes.length === 0 && (latest?.hash !== hash || latest.sourceHash !== sourceHash)) {
    changes = [{ text: "file replaced", authorIds: actors }];
  }

  const isNew = !latest || changes.length > 0 || (name !== undefined && latest.name !== null);
  const version = await database.$transaction(async (queries) => {
    if (documentId && moment) await releaseLog(queries, documentId, moment.sequence);
    const omit = { state: true } as const;
    if (!isNew) return queries.version.update({ where: { id: latest.id }, data: { name }, omit });
    const number = (latest?.number ?? 0) + 1;
    const authorIds = [...new Set([...actors, ...authorsIn(changes)])];
    const created = await queries.version.create({
      omit,
      data: {
        projectId,
        fileId,
        number,
        cause,
        name,
        note,
        hash,
        documentId,
        sourceHash,
        changes,
        authorIds,
      },
    });
    if (moment) {
      const state = await stageBytes(queries, await packState(moment.state));
      await queries.$executeRaw`update "Version" set state = ${state} where id = ${created.id}`;
    }
    return created;
  });
  if (isNew || name !== undefined) {
    const action = isNew ? "created" : "named";
    events.publish(projectId, { type: "versions", action, versionId: version.id });
  }
  return version;
}

/** Compaction leaves the updates that history has yet to read; those that it has read can go. */
async function releaseLog(queries: Queries, documentId: string, sequence: number): Promise<void> {
  await queries.document.updateMany({
    where: { id: documentId, versionedSequence: { lt: sequence } },
    data: { versionedSequence: sequence },
  });
  const snapshot = await queries.documentSnapshot.findUniqueOrThrow({
    where: { documentId },
    select: { sequence: true },
  });
  await queries.documentUpdate.deleteMany({
    where: { documentId, sequence: { lte: Math.min(sequence, snapshot.sequence) } },
  });
}
