import helmet from "@fastify/helmet";
import type { FastifyReply } from "fastify";
import type { Settings } from "../settings.ts";
import type { App } from "./route.ts";

const SELF = ["'self'"];
const NONE = ["'none'"];
const SELF_OR_IN_MEMORY = ["'self'", "blob:", "data:"];

export async function sendSecurityHeaders(app: App, settings: Settings): Promise<void> {
  await app.register(helmet, {
    strictTransportSecurity: settings.publicUrl?.startsWith("https:")
      ? { includeSubDomains: false }
      : false,
    // With no referrer at all, browsers also blank the Origin header that cookies are checked by.
    referrerPolicy: { policy: "same-origin" },
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: NONE,
        baseUri: NONE,
        frameAncestors: NONE,
        formAction: SELF,
        scriptSrc: SELF,
        manifestSrc: SELF,
        styleSrc: [...SELF, "'unsafe-inline'"],
        workerSrc: [...SELF, "blob:"],
        connectSrc: SELF_OR_IN_MEMORY,
        fontSrc: SELF_OR_IN_MEMORY,
        imgSrc: SELF_OR_IN_MEMORY,
        mediaSrc: SELF_OR_IN_MEMORY,
      },
    },
  });
}

/** Marks a reply as a user's bytes: whatever they hold, no browser will run them as a page. */
export function asDownload(reply: FastifyReply, fileName: string): FastifyReply {
  const encoded = encodeURIComponent(fileName.toWellFormed()).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return reply
    .type("application/octet-stream")
    .header("content-disposition", `attachment; filename*=UTF-8''${encoded}`)
    .header("content-security-policy", "default-src 'none'; sandbox");
}
