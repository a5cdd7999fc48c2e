import type { FastifyRequest } from "fastify";
import { Problem } from "./problem.ts";
import type { App } from "./route.ts";

/** A value may nest 128 deep, and its JSON form takes a few levels for each of those. */
const MAX_DEPTH = 512;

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
      checkShape(body, maxItems);
      try {
        return body.trim() === "" ? undefined : JSON.parse(body.trimStart());
      } catch (error) {
        throw new Problem(400, `the body is not JSON: ${(error as Error).message}`);
      }
    },
  );
}

/** Counts values by the marks that begin them, since a parsed one takes many times its text. */
function checkShape(json: string, maxItems: number): void {
  let items = 0;
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const mark = json[at];
    if (mark === "\\") at++;
    else if (mark === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (mark === "]" || mark === "}") depth--;
    else if (mark === "," || mark === "[" || mark === "{") {
      if (mark !== "," && ++depth > MAX_DEPTH) {
        throw new Problem(422, "the body holds a value that is nested more than 128 deep");
      }
      if (++items > maxItems) {
        throw new Problem(
          413,
          `the body holds over ${maxItems} items (INBETWEEN_MAX_MESSAGE_ITEMS)`,
        );
      }
    }
  }
}
