import type { IncomingHttpHeaders } from "node:http";
import { Problem } from "../http/problem.ts";

export type Preconditions = Pick<IncomingHttpHeaders, "if-match" | "if-none-match">;

export function toETag(hash: string): string {
  return `"${hash}"`;
}

/** Whether a header's list names this content. Proxies that compress add `W/`, so it is ignored. */
export function listsHash(header: string | undefined, hash: string): boolean {
  const tags = header?.split(",").map((tag) => tag.trim().replace(/^W\//, "")) ?? [];
  return tags.includes("*") || tags.includes(toETag(hash));
}

/** Whether the writer says which version it has seen. */
export function namesVersion({ "if-match": ifMatch }: Preconditions): boolean {
  return ifMatch !== undefined && ifMatch.trim() !== "*";
}

/** Refuses a write whose conditions fail. `currentHash` is absent when there is no such file. */
export function checkPreconditions(conditions: Preconditions, currentHash?: () => string): void {
  const { "if-match": ifMatch, "if-none-match": ifNoneMatch } = conditions;
  if (ifMatch === undefined && ifNoneMatch === undefined) return;
  const hash = currentHash?.();
  if (ifMatch !== undefined && (hash === undefined || !listsHash(ifMatch, hash))) {
    throw new Problem(412, "the file has changed since the version in If-Match: fetch it again");
  }
  if (hash !== undefined && listsHash(ifNoneMatch, hash)) {
    throw new Problem(412, "the file exists, which If-None-Match rules out");
  }
}
