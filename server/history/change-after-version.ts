import type { Services } from "../services.ts";
import type { Room } from "../sync/room.ts";
import { captureMoment } from "./moment.ts";
import { recordVersion, type VersionedFile } from "./record-version.ts";

/** Makes a sweeping change to a document, and keeps it as it was the very instant before. */
export async function changeAfterVersion(
  services: Services,
  file: VersionedFile & { readonly documentId: string },
  userId: string,
  change: (room: Room) => void,
): Promise<void> {
  await recordVersion(services, file, { cause: "edit" });
  const moment = await services.rooms.change(file.documentId, (room) => {
    const before = captureMoment(room);
    room.changeAs({ userId }, () => change(room));
    return before;
  });
  // This holds only what colleagues did while the first version was being stored: usually nothing.
  await recordVersion(services, file, { cause: "edit", moment });
}
