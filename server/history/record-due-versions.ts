import type { Services } from "../services.ts";
import { recordVersion, type VersionedFile } from "./record-version.ts";

const QUIET_MS = 2 * 60_000;
const LONGEST_MS = 10 * 60_000;

/** Makes a version of each file whose editors have paused, or have been at it for a long while. */
export async function recordDueVersions(services: Services, now: Date): Promise<void> {
  const due = await services.database.$queryRaw<VersionedFile[]>`
    select f.id, f."projectId", f.hash, f."documentId"
    from "Document" d
    join "File" f on f."documentId" = d.id
    join "DocumentUpdate" u on u."documentId" = d.id and u.sequence > d."versionedSequence"
    where d.sequence > d."versionedSequence"
    group by f."projectId", f.path
    having max(u."createdAt") < ${new Date(now.getTime() - QUIET_MS)}
        or min(u."createdAt") < ${new Date(now.getTime() - LONGEST_MS)}`;
  for (const file of due) {
    await recordVersion(services, file, { cause: "edit" }).catch((err) =>
      services.log.error({ err, documentId: file.documentId }, "could not record a version"),
    );
  }
}
