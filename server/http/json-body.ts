import type { FastifyRequest } from "fastify";
import { Problem } from "./problem.ts";
import type { App } from "./route.ts";

/**
 * Unlike Fastify's own parser, this one takes an empty body as none, which many clients send with
 * DELETE, and takes `__proto__` as a name like any other.
 */
export function acceptJson(app: App, maxItems: number): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    ["application/json", "application/merge-patch+json"],
    { parseAs: "string" },
    async (_request: FastifyRequest, body: string): Promise<unknown> => {
      if (body.length > maxItems && countItems(body) > maxItems) {
        throw new Problem(
          413,
          `the body holds over ${maxItems} items (INBETWEEN_MAX_MESSAGE_ITEMS)`,
        );
      }
      try {
        return body.trim() === "" ? undefined : JSON.parse(body.trimStart());
      } catch (error) {
        throw new Problem(400, `the body is not JSON: ${(error as Error).message}`);
      }
    },
  );
}

/** Counts values by the marks that begin them, since a parsed one takes many times its text. */
function countItems(json: string): number {
  let items = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const mark = json[at];
    if (mark === "\\") at++;
    else if (mark === '"') isInString = !isInString;
    else if (!isInString && (mark === "," || mark === "[" || mark === "{")) items++;
  }
  return items;
}
