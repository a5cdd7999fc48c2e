import { createHash } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { Problem } from "./problem.ts";
import type { App } from "./route.ts";

declare module "fastify" {
  interface FastifyContextConfig {
    /** What the route answers gets an ETag, which writes to it honour. */
    isVersioned?: boolean;
  }
}

export type Preconditions = Pick<IncomingHttpHeaders, "if-match" | "if-none-match">;

export function toETag(version: string): string {
  return `"${version}"`;
}

/** The version of a resource, from what its route answers. */
export function versionOf(answer: unknown): string {
  return createHash("sha256").update(JSON.stringify(answer)).digest("hex");
}

/** Whether a header's list names this version. Proxies that compress add `W/`, so it is ignored. */
export function listsVersion(header: string | undefined, version: string): boolean {
  const tags = header?.split(",").map((tag) => tag.trim().replace(/^W\//, "")) ?? [];
  return tags.includes("*") || tags.includes(toETag(version));
}

/** Whether the writer says which version it has seen. */
export function namesVersion({ "if-match": ifMatch }: Preconditions): boolean {
  return ifMatch !== undefined && ifMatch.trim() !== "*";
}

/** Refuses unless `If-Match` is absent or names one of `versions`, worked out only as needed. */
export function checkIfMatch(
  { "if-match": ifMatch }: Preconditions,
  ...versions: (() => string)[]
): void {
  if (ifMatch === undefined || versions.some((version) => listsVersion(ifMatch, version()))) return;
  throw changedSince();
}

export function changedSince(): Problem {
  return new Problem(412, "it has changed since the version in If-Match: fetch it again");
}

/** Refuses a write to a file if its conditions fail. With no such file, there is no `version`. */
export function checkPreconditions(conditions: Preconditions, version?: string): void {
  if (version === undefined) checkIfMatch(conditions);
  else if (listsVersion(conditions["if-none-match"], version)) {
    throw new Problem(412, "the file exists, which If-None-Match rules out");
  } else checkIfMatch(conditions, () => version);
}

export function sendVersions(app: App): void {
  app.addHook("preSerialization", async ({ routeOptions, method, headers }, reply, answer) => {
    const isList = typeof answer === "object" && answer !== null && "items" in answer;
    if (routeOptions.config.isVersioned && !isList) {
      const version = versionOf(answer);
      reply.header("etag", toETag(version)).header("cache-control", "private, no-cache");
      if (method === "GET" && listsVersion(headers["if-none-match"], version)) reply.status(304);
    }
    return answer;
  });
}
