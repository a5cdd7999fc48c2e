import { needs } from "../access/permission.ts";
import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";

export function eventRoutes(app: App, { events }: Services): void {
  app.get(
    "/projects/:projectId/events",
    { websocket: true, config: { permission: needs("viewer") }, schema: { hide: true } },
    async (socket, request) => {
      const unsubscribe = events.subscribe(request.access.projectId, (event) =>
        socket.send(JSON.stringify(event)),
      );
      socket.on("close", unsubscribe);
      await app.sockets.admit(socket, request);
    },
  );
}
