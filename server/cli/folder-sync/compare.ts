import { hashBytes } from "../../files/blobs.ts";
import type { FileEntry } from "../../files/list-files.ts";
import { forEachFile } from "./for-each-file.ts";
import type { Agreement } from "./ledger.ts";
import { listFolder, readLocal } from "./local-folder.ts";
import { type Link, routeOf } from "./open-link.ts";
import { RemoteError } from "./remote.ts";

export type Change = "added" | "modified" | "deleted";

/** A file that one side or both have changed since they last agreed. */
export interface Difference {
  readonly path: string;
  readonly local?: Change;
  readonly remote?: Change;
  /** Absent when the project lacks the file. */
  readonly stored?: FileEntry;
}

export type Scope = "everything" | "changed in the project";

/** What differs, by path. Files that turn out to be alike are recorded as agreed. */
export async function compare(link: Link, scope: Scope): Promise<Difference[]> {
  const { root, remote, projectId, ledger } = link;
  const { items } = await remote.json<{ items: FileEntry[] }>(
    "GET",
    `/projects/${projectId}/files`,
  );
  const stored = new Map(items.map((entry) => [entry.path, entry]));
  const { paths, isLeftOut } = await listFolder(root);
  const isInScope = (path: string): boolean => {
    const [entry, agreed] = [stored.get(path), ledger.agreements.get(path)];
    return (
      scope === "everything" || (entry ? entry.revision !== agreed?.revision : agreed !== undefined)
    );
  };
  const all = [...new Set([...paths, ...stored.keys(), ...ledger.agreements.keys()])];
  const wanted = all.filter((path) => !isLeftOut(path) && isInScope(path)).sort();
  const differences = await forEachFile("comparing", wanted, (path) =>
    compareFile(link, path, stored.get(path)),
  );
  return differences.filter(({ local, remote }) => local || remote);
}

export function versionIn(response: Response): string {
  return response.headers.get("etag")?.replace(/^W\/|"/g, "") ?? "";
}

async function compareFile(
  link: Link,
  path: string,
  stored: FileEntry | undefined,
): Promise<Difference> {
  const { root, ledger } = link;
  const bytes = await readLocal(root, path);
  const hash = bytes && hashBytes(bytes);
  const former = ledger.agreements.get(path);
  const version = stored && (await findVersion(link, stored, former));
  if (!hash && !version) await ledger.record(path);
  else if (stored && hash && hash === version) {
    if (former?.revision !== stored.revision) {
      await ledger.record(
        path,
        { hash, version, upload: stored.hash, revision: stored.revision },
        bytes,
      );
    }
  } else if (hash && hash === stored?.hash && !former) {
    // The project began from this very file, and has been edited since.
    await ledger.record(path, { hash, version: hash, upload: hash }, bytes);
  }
  const agreed = ledger.agreements.get(path);
  return {
    path,
    stored,
    local: changeOf(agreed?.hash, hash),
    remote: changeOf(agreed?.version, version),
  };
}

async function findVersion(
  link: Link,
  stored: FileEntry,
  agreed: Agreement | undefined,
): Promise<string | undefined> {
  if (stored.revision === agreed?.revision) return agreed.version;
  if (stored.kind === "blob") return stored.hash;
  try {
    return versionIn(await link.remote.send("HEAD", routeOf(link, stored.path)));
  } catch (error) {
    if (error instanceof RemoteError && error.status === 404) return undefined;
    throw error;
  }
}

function changeOf(before: string | undefined, now: string | undefined): Change | undefined {
  if (before === now) return undefined;
  if (before === undefined) return "added";
  return now === undefined ? "deleted" : "modified";
}
