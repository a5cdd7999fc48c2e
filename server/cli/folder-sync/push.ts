import { fileKindOf, isModelPath } from "../../../core/formats/project-file.ts";
import { hashBytes } from "../../files/blobs.ts";
import type { Move } from "../../files/move-files.ts";
import type { UploadResult } from "../../files/put-file.ts";
import { compare, type Difference, versionIn } from "./compare.ts";
import { forEachFile } from "./for-each-file.ts";
import { readLocal } from "./local-folder.ts";
import { mergeVersions } from "./merge-versions.ts";
import { type Link, openLink, routeOf, type SyncOptions } from "./open-link.ts";
import { failureOf, isUnresolved, type Outcome, printOutcomes } from "./outcomes.ts";
import { findMoves, pushMoves } from "./push-moves.ts";

/** What to send for a file, and on what condition. */
interface Sending {
  readonly bytes: Uint8Array | undefined;
  readonly conditions: Record<string, string>;
  readonly clashes: readonly string[];
}

const ADVICE = "push --force lets this folder win; pull --force lets the project win";

export async function push(folder: string, options: SyncOptions): Promise<void> {
  const link = await openLink(folder, options);
  const outcomes: Outcome[] = [];
  try {
    const { moves, differences } = await moveFirst(link, options);
    for (const { from, to } of moves)
      outcomes.push({ path: to, result: "moved", notes: [`from ${from}`] });
    const changed = differences.filter(({ local }) => local);
    for (const stage of Object.values(Object.groupBy(changed, stageOf))) {
      const pushOne = (file: Difference): Promise<Outcome> =>
        pushFile(link, file, options).catch((error) => failureOf(file.path, error));
      outcomes.push(...(await forEachFile("pushing", stage!, pushOne)));
    }
  } finally {
    if (!options.dryRun) await link.ledger.save();
  }
  printOutcomes(withoutPassingWarnings(outcomes), options);
  if (outcomes.some(isUnresolved)) process.exitCode = 1;
}

/** Deletions make room. Buffers and .import files go before the models that are read with them. */
function stageOf({ path, local }: Difference): number {
  if (local === "deleted") return 0;
  return isModelPath(path) || fileKindOf(path) === "godot" ? 2 : 1;
}

/** Gives the moves, and what still differs after them. */
async function moveFirst(
  link: Link,
  { dryRun }: SyncOptions,
): Promise<{ moves: Move[]; differences: Difference[] }> {
  const differences = await compare(link, "everything");
  if (dryRun) {
    const moves = await findMoves(link, differences);
    const ends = new Set(moves.flatMap(({ from, to }) => [from, to]));
    return { moves, differences: differences.filter(({ path }) => !ends.has(path)) };
  }
  const moves = await pushMoves(link, differences);
  return { moves, differences: moves.length > 0 ? await compare(link, "everything") : differences };
}

async function pushFile(
  link: Link,
  difference: Difference,
  options: SyncOptions,
): Promise<Outcome> {
  const { path } = difference;
  const local = await readLocal(link.root, path);
  const { bytes, conditions, clashes } = await planSending(link, difference, local);
  if (clashes.length > 0 && !options.force)
    return { path, result: "conflict", notes: [...clashes, ADVICE] };
  const route = routeOf(link, path);
  if (!local) {
    if (!options.dryRun) await link.remote.send("DELETE", route, conditions);
    if (!options.dryRun) await link.ledger.record(path);
    return { path, result: "deleted", notes: clashes };
  }

  const response = await link.remote.send(
    "PUT",
    options.dryRun ? `${route}?dryRun=true` : route,
    conditions,
    bytes,
  );
  const { warnings, changes = [], version } = (await response.json()) as UploadResult;
  const hash = hashBytes(local);
  // After a merge the project holds more than this folder, which the next pull then brings.
  if (!options.dryRun)
    await link.ledger.record(path, { hash, version: hash, upload: hashBytes(bytes!) }, local);
  const change = difference.stored ? "modified" : "added";
  return {
    path,
    result: version === hash ? change : "merged",
    notes: [...clashes, ...changes, ...warnings],
  };
}

async function planSending(
  link: Link,
  { path, remote, stored }: Difference,
  bytes: Uint8Array | undefined,
): Promise<Sending> {
  const agreed = link.ledger.agreements.get(path);
  if (!remote) {
    const conditions: Sending["conditions"] = agreed
      ? { "if-match": `"${agreed.version}"` }
      : { "if-none-match": "*" };
    return { bytes, conditions, clashes: [] };
  }
  const base = await link.ledger.readBase(path);
  if (bytes && base && remote === "modified") {
    const response = await link.remote.send("GET", routeOf(link, path));
    const merged = mergeVersions(path, {
      base,
      ours: bytes,
      theirs: await link.remote.bytesOf(response),
    });
    return { ...merged, conditions: { "if-match": `"${versionIn(response)}"` } };
  }
  // The server merges a model or binary file with the edits made since it was last uploaded.
  const isOnlyEdited = bytes && stored?.documentId && stored.hash === agreed?.upload;
  return {
    bytes,
    conditions: {},
    clashes: isOnlyEdited ? [] : [`it was also ${remote} in the project`],
  };
}

/** A file is not missing if it came later in the same push. */
function withoutPassingWarnings(outcomes: readonly Outcome[]): Outcome[] {
  const arrived = new Set(
    outcomes.filter(({ result }) => result === "added").map(({ path }) => path),
  );
  const stands = (note: string): boolean =>
    !arrived.has(/res:\/\/(.*) is missing$/.exec(note)?.[1] ?? "");
  return outcomes.map((outcome) => ({ ...outcome, notes: outcome.notes.filter(stands) }));
}
