import { mkdir } from "node:fs/promises";
import { hashBytes } from "../../files/blobs.ts";
import { compare, type Difference, versionIn } from "./compare.ts";
import { forEachFile } from "./for-each-file.ts";
import type { Agreement } from "./ledger.ts";
import { readLocal, writeLocal } from "./local-folder.ts";
import { mergeVersions } from "./merge-versions.ts";
import { type Link, openLink, routeOf, type SyncOptions } from "./open-link.ts";
import { failureOf, isUnresolved, type Outcome, printOutcomes } from "./outcomes.ts";

const ADVICE =
  "left as it is: push or pull --merge to merge, or pull --force to take the project's";

export async function pull(folder: string, options: SyncOptions): Promise<void> {
  const outcomes = await pullChanges(await openLink(folder, options), options);
  printOutcomes(outcomes, options);
  if (outcomes.some(isUnresolved)) process.exitCode = 1;
}

export async function pullChanges(link: Link, options: SyncOptions): Promise<Outcome[]> {
  await mkdir(link.root, { recursive: true });
  const differences = await compare(link, options.force ? "everything" : "changed in the project");
  const wanted = differences.filter(({ remote, stored }) => remote || (options.force && stored));
  const pullOne = (file: Difference): Promise<Outcome> =>
    pullFile(link, file, options).catch((error) => failureOf(file.path, error));
  try {
    // Deletions go first: to some disks, a name that changed only in case is the same file.
    const deleted = await forEachFile(
      "deleting",
      wanted.filter(({ remote }) => remote === "deleted"),
      pullOne,
    );
    return [
      ...deleted,
      ...(await forEachFile(
        "pulling",
        wanted.filter(({ remote }) => remote !== "deleted"),
        pullOne,
      )),
    ];
  } finally {
    await link.ledger.save();
  }
}

async function pullFile(
  link: Link,
  difference: Difference,
  options: SyncOptions,
): Promise<Outcome> {
  const { root, ledger } = link;
  const { path, remote = "modified" } = difference;
  const {
    bytes,
    agreement,
    warnings = [],
  } = remote === "deleted" ? {} : await download(link, difference);
  const base = await ledger.readBase(path);
  // Read last, since Godot may have saved while the download ran.
  const local = await readLocal(root, path);
  const localHash = local && hashBytes(local);
  const finish = async (
    content: Uint8Array | undefined,
    result: Outcome["result"],
    ...notes: string[]
  ): Promise<Outcome> => {
    await writeLocal(root, path, content);
    await ledger.record(path, agreement, bytes);
    return { path, result, notes: [...warnings, ...notes] };
  };

  if (localHash === ledger.agreements.get(path)?.hash || localHash === agreement?.hash)
    return finish(bytes, remote);
  const merged =
    options.merge &&
    local &&
    base &&
    bytes &&
    mergeVersions(path, { base, ours: local, theirs: bytes });
  if (merged && merged.clashes.length === 0) return finish(merged.bytes, "merged");
  if (!options.force) {
    return {
      path,
      result: "conflict",
      notes: [...(merged ? merged.clashes : ["it has changed here too"]), ADVICE],
    };
  }
  if (!local) return finish(bytes, "added");
  return finish(
    bytes,
    remote,
    `your version is in ${await ledger.backUp(path, localHash!, local)}`,
  );
}

async function download(
  link: Link,
  { path, stored }: Difference,
): Promise<{ bytes?: Uint8Array; agreement?: Agreement; warnings?: string[] }> {
  const response = await link.remote.send("GET", routeOf(link, path));
  const bytes = await link.remote.bytesOf(response);
  const { hash: upload, revision } = stored!;
  return {
    bytes,
    agreement: { hash: hashBytes(bytes), version: versionIn(response), upload, revision },
    warnings: JSON.parse(response.headers.get("inbetween-warnings") ?? "[]"),
  };
}
