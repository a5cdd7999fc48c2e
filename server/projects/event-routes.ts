import { CloseCode } from "../../core/document/sync-protocol.ts";
import { needs } from "../access/permission.ts";
import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";

export function eventRoutes(app: App, { events, bus, settings }: Services): void {
  app.get(
    "/projects/:projectId/events",
    { websocket: true, config: { permission: needs("viewer") }, schema: { hide: true } },
    async (socket, request) => {
      const unsubscribe = events.subscribe(request.access.projectId, (event) => {
        if (socket.bufferedAmount > settings.limits.backlogBytes) socket.terminate();
        else socket.send(JSON.stringify(event));
      });
      socket.on("close", unsubscribe);
      // A listener fetches everything again when it reconnects.
      const stop = bus.onGap(() => socket.close(CloseCode.unavailable, "events were missed"));
      socket.on("close", stop);
      await app.sockets.admit(socket, request);
    },
  );
}
