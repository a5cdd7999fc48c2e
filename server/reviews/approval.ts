import { createHash } from "node:crypto";
import { readSections } from "../../core/document/storage/sections.ts";
import { writeClipSettings, writeTrack } from "../../core/formats/clip-properties/write-clip.ts";
import { formatLiteral } from "../../core/formats/godot-text/format-value.ts";
import type { Review } from "../database/generated/client.ts";
import type { Services } from "../services.ts";
import type { Room } from "../sync/room.ts";

/** A hash of all that Godot would save of a clip, and how much of the log it reflects. */
export function fingerprintClip(
  { doc, log }: Room,
  clipId: string,
): Pick<Review, "fingerprint" | "sequence"> {
  const clip = readSections(doc).find(({ id }) => id === clipId)?.clip;
  const parts = clip ? [writeClipSettings(clip), ...clip.tracks.map(writeTrack)] : [];
  const hash = createHash("sha256");
  for (const [name, value] of parts.flatMap((properties) => [...properties])) {
    hash.update(`${name} = ${formatLiteral(value)}\n`);
  }
  return { fingerprint: hash.digest("hex"), sequence: log.sequence };
}

/** Puts each approved clip that has been edited back in progress. Edits never wait for this. */
export async function clearStaleApprovals(
  { database, rooms, events }: Services,
  onlyProjectId?: string,
): Promise<void> {
  const suspects = await database.$queryRaw<(Review & { projectId: string })[]>`
    select r.*, d."projectId" from "Review" r join "Document" d on d.id = r."documentId"
    where r.status = 'approved' and r.sequence < d.sequence
      and d."projectId" = coalesce(${onlyProjectId ?? null}, d."projectId")`;
  for (const { projectId, documentId, clipId, fingerprint, updatedAt } of suspects) {
    const now = await rooms.use(documentId, (room) => fingerprintClip(room, clipId));
    const isEdited = now.fingerprint !== fingerprint;
    const { count } = await database.review.updateMany({
      where: { documentId, clipId, status: "approved", updatedAt },
      data: isEdited
        ? { ...now, status: "in_progress", reviewerId: null, updatedAt: new Date() }
        : now,
    });
    if (isEdited && count > 0) {
      events.publish(projectId, { type: "reviews", action: "cleared", documentId, clipId });
    }
  }
}
