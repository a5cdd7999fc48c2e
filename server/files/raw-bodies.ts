import type { Readable } from "node:stream";
import { errorCodes, type FastifyReply, type FastifyRequest } from "fastify";
import { z } from "zod";
import { needs } from "../access/permission.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { joinInSteps } from "../large-bytes.ts";

export const BINARY = "application/octet-stream";
export const RawBody = z.unknown().meta({ type: "string", format: "binary" });
/** Strict, since a misspelt `dryRun` must not store anything. */
export const UploadQuery = z.strictObject({
  dryRun: z.stringbool().optional().describe("`true` says what would change, and stores nothing"),
});
export const UPLOADS = { permission: needs("editor"), bodyLimitSetting: "INBETWEEN_MAX_UPLOAD_MB" };

/** Proxies refuse an answer whose headers are much longer. */
const MAX_WARNING_LENGTH = 3000;

/** In this scope, whatever a client calls its bytes, even JSON or a plain form, they are the file. */
export function acceptRawBodies(app: App): void {
  app.addHook("onRequest", async ({ headers }) => {
    if (/^multipart\/form-data/i.test(headers["content-type"] ?? ""))
      throw new Problem(415, "send the file itself as the body, not a multipart form");
    if ((headers["content-encoding"] ?? "identity") !== "identity")
      throw new Problem(415, "send the file as it is, with no Content-Encoding");
    headers["content-type"] = BINARY;
  });
  app.addContentTypeParser("*", readBody);
}

/** Fastify's own reader would join the chunks in one go. */
async function readBody(request: FastifyRequest, body: Readable): Promise<Buffer> {
  const { bodyLimit } = request.routeOptions;
  const chunks: Buffer[] = [];
  let length = 0;
  const checkLength = (bytes: number): void => {
    if (bytes > bodyLimit) throw new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE();
  };
  checkLength(Number(request.headers["content-length"]));
  try {
    // The connection must outlive the loop, to carry a refusal.
    for await (const chunk of body.iterator({ destroyOnReturn: false })) {
      length += chunk.length;
      if (length > bodyLimit) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new Problem(400, "the upload was cut off", { cause });
  }
  checkLength(length);
  return joinInSteps(chunks);
}

export function bytesOf(body: unknown): Uint8Array {
  return body instanceof Uint8Array ? body : new Uint8Array();
}

/** A download has no room for warnings in its body, so they go in a header, as a JSON list. */
export function withWarnings(reply: FastifyReply, warnings: readonly string[]): FastifyReply {
  if (warnings.length === 0) return reply;
  const told: string[] = [];
  for (const warning of warnings) {
    if (toAsciiJson([...told, warning]).length > MAX_WARNING_LENGTH) break;
    told.push(warning);
  }
  if (told.length < warnings.length) told.push(`${warnings.length - told.length} more warnings`);
  return reply.header("inbetween-warnings", toAsciiJson(told));
}

function toAsciiJson(value: unknown): string {
  const spell = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[^ -~]/g, spell);
}
