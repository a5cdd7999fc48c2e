import { passwordResetRoutes } from "./accounts/password-reset-routes.ts";
import { sessionRoutes } from "./accounts/session-routes.ts";
import { setupRoutes } from "./accounts/setup-routes.ts";
import { tokenRoutes } from "./accounts/token-routes.ts";
import { batchRoutes } from "./documents/batch-routes.ts";
import { draftRoutes } from "./drafts/draft-routes.ts";
import { draftMergeRoutes } from "./drafts/merge-routes.ts";
import { archiveRoutes } from "./files/archive-routes.ts";
import { fileRoutes } from "./files/file-routes.ts";
import { moveRoutes } from "./files/move-routes.ts";
import { historyRoutes } from "./history/history-routes.ts";
import { honourIdempotencyKeys } from "./http/idempotency.ts";
import { sendVersions } from "./http/preconditions.ts";
import type { App } from "./http/route.ts";
import { animationRoutes } from "./libraries/animation-routes.ts";
import { bakeRoutes } from "./libraries/bake-routes.ts";
import { exportRoutes } from "./libraries/export-routes.ts";
import { keyRoutes } from "./libraries/key-routes.ts";
import { libraryRoutes } from "./libraries/library-routes.ts";
import { markerRoutes } from "./libraries/marker-routes.ts";
import { operationRoutes } from "./libraries/operation-routes.ts";
import { trackRoutes } from "./libraries/track-routes.ts";
import { previewRoutes } from "./preview/preview-routes.ts";
import { eventRoutes } from "./projects/event-routes.ts";
import { invitationRoutes } from "./projects/invitation-routes.ts";
import { memberRoutes } from "./projects/member-routes.ts";
import { projectRoutes } from "./projects/project-routes.ts";
import { renderRoutes } from "./render/render-routes.ts";
import { commentRoutes } from "./reviews/comment-routes.ts";
import { reviewStatusRoutes } from "./reviews/status-routes.ts";
import { threadRoutes } from "./reviews/thread-routes.ts";
import { nodeRoutes } from "./scenes/node-routes.ts";
import { resourceRoutes } from "./scenes/resource-routes.ts";
import { scriptRoutes } from "./scripts/script-routes.ts";
import type { Services } from "./services.ts";
import { deliveryRoutes } from "./webhooks/delivery-routes.ts";
import { webhookRoutes } from "./webhooks/webhook-routes.ts";

const FEATURES: readonly ((app: App, services: Services) => unknown)[] = [
  setupRoutes,
  sessionRoutes,
  passwordResetRoutes,
  tokenRoutes,
  projectRoutes,
  memberRoutes,
  invitationRoutes,
  eventRoutes,
  fileRoutes,
  archiveRoutes,
  moveRoutes,
  libraryRoutes,
  animationRoutes,
  trackRoutes,
  keyRoutes,
  previewRoutes,
  renderRoutes,
  markerRoutes,
  nodeRoutes,
  resourceRoutes,
  scriptRoutes,
  batchRoutes,
  operationRoutes,
  bakeRoutes,
  exportRoutes,
  webhookRoutes,
  deliveryRoutes,
  historyRoutes,
  draftRoutes,
  draftMergeRoutes,
  threadRoutes,
  commentRoutes,
  reviewStatusRoutes,
];

/** Everything under /api/v1. Each feature has its own scope, so its hooks and parsers stay its own. */
export async function apiRoutes(app: App, services: Services): Promise<void> {
  sendVersions(app);
  honourIdempotencyKeys(app, services.database);
  for (const feature of FEATURES) {
    await app.register(async (scope: App) => {
      await feature(scope, services);
    });
  }
}
