import type { Socket } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { CloseCode } from "../../core/document/sync-protocol.ts";
import type { Services } from "../services.ts";
import type { App } from "./route.ts";

const POLL_MS = 10;
/** How long a socket has to answer its closing. */
const FAREWELL_MS = 1000;

/**
 * Gives the function that stops `app` gracefully. New work is refused, editors get their last
 * "saved" and are sent to another server, and requests in flight finish if they can do so in time.
 */
export function prepareDrain(app: App, { rooms, settings }: Services): () => Promise<void> {
  const connections = new Set<Socket>();
  let requests = 0;
  app.server.on("connection", (connection) => {
    connections.add(connection);
    connection.once("close", () => connections.delete(connection));
  });
  app.server.on("request", (_request, response) => {
    requests++;
    response.once("close", () => requests--);
  });

  return async () => {
    const { clients } = app.websocketServer;
    const deadline = performance.now() + settings.drainSeconds * 1000;
    const closed = app.close();
    await rooms.flush();
    for (const socket of clients) socket.close(CloseCode.unavailable, "the server is stopping");
    await waitUntil(() => clients.size === 0, performance.now() + FAREWELL_MS);
    await waitUntil(() => requests === 0, deadline);
    for (const connection of connections) connection.destroy();
    await closed;
  };
}

async function waitUntil(isDone: () => boolean, deadline: number): Promise<void> {
  while (!isDone() && performance.now() < deadline) await delay(POLL_MS);
}
