import type { App } from "../http/route.ts";
import { repeatWhileOpen } from "../jobs/repeat.ts";
import type { Services } from "../services.ts";
import { deletedFileRoutes } from "./deleted-file-routes.ts";
import { recordDueVersions } from "./record-due-versions.ts";
import { findFilesToThin, thinVersions } from "./thin-versions.ts";
import { versionContentRoutes } from "./version-content-routes.ts";
import { versionRoutes } from "./version-routes.ts";

const RECORD_EVERY_MS = 30_000;
const THIN_EVERY_MS = 3_600_000;

export function historyRoutes(app: App, services: Services): void {
  versionRoutes(app, services);
  versionContentRoutes(app, services);
  deletedFileRoutes(app, services);

  repeatWhileOpen(app, RECORD_EVERY_MS, () => recordDueVersions(services, new Date()));
  repeatWhileOpen(app, THIN_EVERY_MS, async () => {
    const now = new Date();
    for (const fileId of await findFilesToThin(services.database, now)) {
      await thinVersions(services.database, fileId, now);
    }
  });
}
