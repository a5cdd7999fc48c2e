import type { FastifyRequest } from "fastify";
import type { WebSocket } from "ws";
import { CloseCode } from "../../core/document/sync-protocol.ts";
import { type FindProject, needs } from "../access/permission.ts";
import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";
import { Connection } from "./connection.ts";
import { Wire } from "./wire.ts";

type Frame = Uint8Array | string;
type SyncRequest = FastifyRequest<{ Params: { documentId: string } }>;

export const projectOfDocument: FindProject = async ({ documentId = "" }, database) =>
  (await database.file.findUnique({ where: { documentId } }))?.projectId ??
  (
    await database.draft.findFirst({
      where: { documentId, status: "open" },
      select: { projectId: true },
    })
  )?.projectId;

export function syncRoutes(app: App, services: Services): void {
  app.get<{ Params: { documentId: string } }>(
    "/sync/:documentId",
    {
      websocket: true,
      config: { permission: needs("viewer", projectOfDocument) },
      schema: { hide: true },
    },
    async (socket, request) => {
      try {
        await serveSocket(socket, request, services);
      } catch (error) {
        request.log.error(error, "a sync socket failed");
        socket.close(CloseCode.unavailable, "the document is not available");
      } finally {
        // A paused socket would never hear the answer to its closing.
        socket.resume();
      }
    },
  );
}

/** Resolves when the socket has closed. */
async function serveSocket(
  socket: WebSocket,
  request: SyncRequest,
  { rooms, settings: { limits } }: Services,
): Promise<void> {
  // Until the room has loaded, what the client sends waits in the network's buffers (D2).
  socket.pause();
  const early: Frame[] = [];
  let receive = (frame: Frame): unknown => early.push(frame);
  socket.on("message", (data: Buffer, isBinary) => receive(isBinary ? data : data.toString()));
  const closed = new Promise((resolve) => socket.once("close", resolve));

  await request.server.sockets.admit(socket, request);
  if (socket.readyState !== socket.OPEN) return;
  await rooms.use(request.params.documentId, async (room) => {
    const connection = new Connection({
      wire: new Wire(socket, request.raw.socket, limits.backlogBytes),
      room,
      userId: request.caller.user.id,
      role: request.access.role,
      limits,
    });
    connection.open();
    socket.resume();
    receive = (frame) => connection.receive(frame);
    for (const frame of early.splice(0)) receive(frame);
    await closed;
    room.leave(connection);
  });
}
