import rateLimit from "@fastify/rate-limit";
import websocket from "@fastify/websocket";
import Fastify, { type FastifyBaseLogger } from "fastify";
import { serializerCompiler } from "fastify-type-provider-zod";
import { guardRoutes } from "./access/guard-routes.ts";
import { openSessions } from "./accounts/sessions.ts";
import { apiRoutes } from "./api-routes.ts";
import { confineBatches } from "./documents/batch.ts";
import { describeApi } from "./http/api-docs.ts";
import { acceptJson } from "./http/json-body.ts";
import { answerWithProblem } from "./http/problem.ts";
import type { App } from "./http/route.ts";
import { sendSecurityHeaders } from "./http/security-headers.ts";
import { serveClient } from "./http/serve-client.ts";
import { compileValidator } from "./http/validate.ts";
import { healthRoutes } from "./operations/health-routes.ts";
import { metricsRoutes } from "./operations/metrics-routes.ts";
import { publicRenderRoutes } from "./render/routes/public-routes.ts";
import type { Services } from "./services.ts";
import { syncRoutes } from "./sync/sync-routes.ts";

/** Long enough for any animation name that a URL can carry. */
const MAX_PARAMETER_LENGTH = 8192;
/** Long enough for the largest upload on a slow line. */
const SLOWEST_REQUEST_MS = 30 * 60_000;

/** Builds the whole HTTP app, without listening. */
export async function buildApp(services: Services): Promise<App> {
  const { settings } = services;
  const app: App = Fastify({
    loggerInstance: services.log as FastifyBaseLogger,
    bodyLimit: settings.limits.messageBytes,
    routerOptions: { maxParamLength: MAX_PARAMETER_LENGTH },
    trustProxy: settings.trustedProxies,
    requestTimeout: SLOWEST_REQUEST_MS,
    frameworkErrors(error, request, reply) {
      // No hook runs for these, so nothing else would close a connection that asked to upgrade.
      reply.header("connection", "close");
      reply.raw.once("finish", () => request.raw.socket.destroySoon());
      answerWithProblem(error, request, reply);
    },
    // Some HTTP clients offer to upgrade every request to HTTP/2, and expect to be ignored.
    http: {
      shouldUpgradeCallback: ({ headers }) => headers.upgrade?.toLowerCase() === "websocket",
    },
  }).withTypeProvider();

  app.setValidatorCompiler(compileValidator);
  app.setSerializerCompiler(serializerCompiler);
  app.setErrorHandler(answerWithProblem);
  acceptJson(app, settings.limits.messageItems);
  await sendSecurityHeaders(app, settings);
  await app.register(rateLimit, { global: false });
  await app.register(websocket, {
    // `GuardedSockets` answers pings, but not from a client that does not read.
    options: { maxPayload: settings.limits.messageBytes, autoPong: false },
    // The drain closes sockets itself, once their edits are saved.
    preClose: async () => {},
  });
  app.decorate("sessions", await openSessions(services));
  guardRoutes(app, services);
  confineBatches(app);

  await describeApi(app);
  metricsRoutes(app, services);
  healthRoutes(app, services);
  syncRoutes(app, services);
  publicRenderRoutes(app, services);
  await app.register((api: App) => apiRoutes(api, services), { prefix: "/api/v1" });
  await serveClient(app, settings.clientFolder);
  return app;
}
