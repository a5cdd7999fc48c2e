import type { FastifyRequest } from "fastify";
import { Problem } from "./problem.ts";
import type { App } from "./route.ts";

/**
 * Unlike Fastify's own parser, this one takes an empty body as none, which many clients send with
 * DELETE, and takes `__proto__` as a name like any other.
 */
export function acceptJson(app: App): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    ["application/json", "application/merge-patch+json"],
    { parseAs: "string" },
    async (_request: FastifyRequest, body: string): Promise<unknown> => {
      try {
        return body.trim() === "" ? undefined : JSON.parse(body.trimStart());
      } catch (error) {
        throw new Problem(400, `the body is not JSON: ${(error as Error).message}`);
      }
    },
  );
}
