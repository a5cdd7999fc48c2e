import type { Version } from "../database/generated/client.ts";
import type { Services } from "../services.ts";
import type { Room } from "../sync/room.ts";
import { captureMoment } from "./moment.ts";
import { type Occasion, recordVersion, type VersionedFile } from "./record-version.ts";

/** Makes a sweeping change to a document, and keeps it as it was just before and just after. */
export async function changeBetweenVersions(
  services: Services,
  file: VersionedFile & { readonly documentId: string },
  occasion: Occasion & { readonly authorId: string },
  change: (room: Room) => void,
): Promise<Version> {
  await recordVersion(services, file, { cause: "edit" });
  const moment = await services.rooms.use(file.documentId, (room) => {
    const before = captureMoment(room);
    room.changeAs({ userId: occasion.authorId }, () => change(room));
    return before;
  });
  // This holds only what colleagues did while the first version was being stored: usually nothing.
  await recordVersion(services, file, { cause: "edit", moment });
  return recordVersion(services, file, occasion);
}
