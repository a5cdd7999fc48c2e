import { isUsersTrouble } from "../exit-on-trouble.ts";
import type { Change } from "./compare.ts";
import { RemoteError } from "./remote.ts";

/** What push or pull did with one file. */
export interface Outcome {
  readonly path: string;
  readonly result: Change | "moved" | "merged" | "conflict" | "failed";
  /** Warnings, clashes, or the cause of a failure. */
  readonly notes: readonly string[];
}

/** Statuses that every other file would meet too. */
const FATAL_STATUSES = new Set([0, 401, 403]);

/** Turns trouble with one file into its outcome, so that the others still get their turn. */
export function failureOf(path: string, error: unknown): Outcome {
  const status = error instanceof RemoteError ? error.status : undefined;
  if (!isUsersTrouble(error) || FATAL_STATUSES.has(status ?? -1)) throw error;
  if (status === 412)
    return { path, result: "conflict", notes: ["it has just changed in the project: try again"] };
  return { path, result: "failed", notes: [error.message] };
}

export function isUnresolved({ result }: Outcome): boolean {
  return result === "conflict" || result === "failed";
}

export function printOutcomes(
  files: readonly Outcome[],
  { json }: { readonly json?: boolean },
): void {
  if (json) console.log(JSON.stringify({ files }));
  else if (files.length === 0) console.log("Nothing to do.");
  for (const { path, result, notes } of json ? [] : files) {
    console.log(`${result.padEnd(10)}${path}`);
    for (const note of notes) console.log(`            ${note}`);
  }
}
