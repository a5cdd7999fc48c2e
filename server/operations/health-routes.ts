import { z } from "zod";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import type { Services } from "../services.ts";

const tags = ["Operations"];
const config = { permission: "public" } as const;
const response = { 200: z.object({ status: z.literal("ok") }) };
const OK = { status: "ok" } as const;

export function healthRoutes(app: App, { pool }: Services): void {
  app.get(
    "/healthz",
    { config, schema: { tags, summary: "Whether the process is alive", response } },
    async () => OK,
  );

  app.get(
    "/readyz",
    { config, schema: { tags, summary: "Whether Postgres answers too", response } },
    async () => {
      try {
        await pool.query("select 1");
      } catch (cause) {
        throw new Problem(503, "Postgres does not answer", { cause });
      }
      return OK;
    },
  );
}
