import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";
import { startWorkers } from "./jobs/workers.ts";
import { RenderProcess } from "./process/render-process.ts";
import { jobRoutes } from "./routes/job-routes.ts";
import { outputRoutes } from "./routes/output-routes.ts";
import { shareRoutes } from "./routes/share-routes.ts";

/** The API of renders, with the workers behind it for as long as the app runs. */
export async function renderRoutes(app: App, services: Services): Promise<void> {
  const { settings } = services;
  const running = new AsyncDisposableStack();
  app.addHook("onClose", () => running.disposeAsync());
  const inspector = running.adopt(new RenderProcess(settings), (process) => process.close());
  running.defer(await startWorkers(services, settings.renderWorkers));

  jobRoutes(app, { ...services, inspector });
  outputRoutes(app, services);
  shareRoutes(app, services);
}
