import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";
import { FAILED_SAVES, SAVE_SECONDS, SAVED_UPDATES } from "../sync/save-metrics.ts";

/** Labels hold route patterns and never ids, so the page tells nothing about any project. */
export function metricsRoutes(app: App, { rooms, pool, bus, settings }: Services): void {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  addGauge(registry, "inbetween_rooms", "Documents held in memory", () => rooms.size);
  addGauge(registry, "inbetween_sockets", "Open sockets", () => app.sockets.size);
  addGauge(
    registry,
    "inbetween_unsaved_bytes",
    "Edits not yet committed",
    () => rooms.unsavedBytes,
  );
  addGauge(
    registry,
    "inbetween_database_waiting",
    "Queries with no connection yet",
    () => pool.waitingCount,
  );
  if (settings.redisUrl) {
    addGauge(registry, "inbetween_redis_up", "1 while Redis answers", () =>
      Number(bus.isConnected),
    );
  }
  registry.registerMetric(SAVE_SECONDS);
  registry.registerMetric(SAVED_UPDATES);
  registry.registerMetric(FAILED_SAVES);
  const durations = new Histogram({
    name: "inbetween_http_request_duration_seconds",
    help: "Time taken to answer a request",
    labelNames: ["method", "route", "status"],
    registers: [registry],
  });

  app.addHook("onResponse", async ({ method, routeOptions }, reply) => {
    const route = routeOptions.url ?? "unknown";
    durations.observe({ method, route, status: reply.statusCode }, reply.elapsedTime / 1000);
  });

  app.get(
    "/metrics",
    {
      config: { permission: "public" },
      schema: { tags: ["Operations"], summary: "Metrics, in Prometheus's text format" },
    },
    async (_request, reply) => reply.type(registry.contentType).send(await registry.metrics()),
  );
}

function addGauge(registry: Registry, name: string, help: string, read: () => number): void {
  new Gauge({
    name,
    help,
    registers: [registry],
    collect() {
      this.set(read());
    },
  });
}
