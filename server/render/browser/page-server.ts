import { randomBytes } from "node:crypto";
import fastifyStatic from "@fastify/static";
import fastifyWebsocket from "@fastify/websocket";
import Fastify from "fastify";
import type { WebSocket } from "ws";

/** What the page may read and write while it works on a job. */
export interface PageFiles {
  readAsset(path: string): Promise<Uint8Array | undefined>;
  writeOutput(offset: number, bytes: Uint8Array): Promise<void>;
}

export interface PageServer {
  readonly pageUrl: URL;
  /** Settles when the page has loaded and connected. */
  readonly socket: Promise<WebSocket>;
  close(): Promise<void>;
}

const MOST_BYTES = 2 ** 28;
const POLICY =
  "default-src 'none'; script-src 'self'; connect-src 'self'; img-src blob: data:; " +
  "font-src 'self' data:; worker-src blob:; base-uri 'none'; form-action 'none'";

/** Serves the render page from the built client, on loopback. All but that code needs a secret. */
export async function startPageServer(clientFolder: string, files: PageFiles): Promise<PageServer> {
  const secret = randomBytes(24).toString("base64url");
  const socket = Promise.withResolvers<WebSocket>();
  const app = Fastify({
    bodyLimit: MOST_BYTES,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 8192 },
  });
  app.addHook("onRequest", async (_request, reply) => {
    reply.header("content-security-policy", POLICY).header("cache-control", "no-store");
  });
  app.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));
  await app.register(fastifyWebsocket, { options: { maxPayload: MOST_BYTES } });
  await app.register(fastifyStatic, { root: clientFolder, cacheControl: false });

  app.get(`/${secret}`, { websocket: true }, socket.resolve);
  app.get<{ Params: { path: string } }>(`/${secret}/assets/:path`, async ({ params }, reply) => {
    const bytes = await files.readAsset(params.path);
    return bytes ? reply.type("application/octet-stream").send(bytes) : reply.code(404).send();
  });
  app.put<{ Params: { offset: string }; Body: Buffer }>(
    `/${secret}/output/:offset`,
    async ({ params, body }, reply) => {
      await files.writeOutput(Number(params.offset), body);
      return reply.code(204).send();
    },
  );

  const address = await app.listen({ host: "127.0.0.1", port: 0 });
  return {
    pageUrl: new URL(`/render-page/index.html#${secret}`, address),
    socket: socket.promise,
    close: () => app.close(),
  };
}
