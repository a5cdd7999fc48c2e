import type { Socket } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import type { FastifyInstance } from "fastify";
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
export function prepareDrain(app: App, { rooms, settings, log }: Services): () => Promise<void> {
  const connections = new Set<Socket>();
  let requests = 0;
  app.server.on("connection", (connection) => {
    connections.add(connection);
    connection.once("close", () => connections.delete(connection));
  });
  app.server.prependListener("request", (_request, response) => {
    if (isStopping(app)) response.setHeader("connection", "close");
    requests++;
    response.once("close", () => requests--);
  });

  return async () => {
    const { clients } = app.websocketServer;
    const deadline = performance.now() + settings.drainSeconds * 1000;
    // The app itself closes last, since a batch goes through it again for each of its steps.
    app.server.close();
    await Promise.race([rooms.flush(), delay(deadline - performance.now(), 0, { ref: false })]);
    for (const socket of clients) socket.close(CloseCode.unavailable, "the server is stopping");
    await waitUntil(() => clients.size === 0, performance.now() + FAREWELL_MS);
    await waitUntil(() => requests === 0, deadline);
    if (requests > 0) log.warn({ requests }, "cut requests off (INBETWEEN_DRAIN_SECONDS)");
    for (const connection of connections) connection.destroy();
    await app.close();
  };
}

export function isStopping({ server }: Pick<FastifyInstance, "server">): boolean {
  return !server.listening;
}

async function waitUntil(isDone: () => boolean, deadline: number): Promise<void> {
  while (!isDone() && performance.now() < deadline) await delay(POLL_MS);
}
