// A file that is deleted and added under another name would leave its history and comments behind.
import { declaredUid } from "../../../core/formats/declared-uid.ts";
import { extensionOf } from "../../../core/formats/project-file.ts";
import { hashBytes } from "../../files/blobs.ts";
import type { Move } from "../../files/move-files.ts";
import type { Difference } from "./compare.ts";
import { readLocal } from "./local-folder.ts";
import type { Link } from "./open-link.ts";
import { failureOf } from "./outcomes.ts";

/** Moves in the project what has been moved in the folder, and gives the files that moved. */
export async function pushMoves(link: Link, differences: readonly Difference[]): Promise<Move[]> {
  const { remote, projectId, ledger } = link;
  const moved: Move[] = [];
  for (const move of await findMoves(link, differences)) {
    if (moved.some(({ from }) => from === move.from)) continue;
    try {
      const request = widen(link, differences, move);
      const answer = await remote.json<{ moved: Move[] }>(
        "POST",
        `/projects/${projectId}/moves`,
        request,
      );
      for (const { from, to } of answer.moved) {
        await ledger.record(to, ledger.agreements.get(from));
        await ledger.record(from);
      }
      moved.push(...answer.moved);
    } catch (error) {
      // A move that is refused still arrives, as a deletion and an addition.
      failureOf(move.from, error);
    }
  }
  return moved;
}

/** Pairs each document that is gone with the one new file that has its uid or its bytes. */
export async function findMoves(link: Link, differences: readonly Difference[]): Promise<Move[]> {
  const gone = differences.filter(({ local, stored }) => local === "deleted" && stored?.documentId);
  if (gone.length === 0) return [];
  const arrivals: { path: string; hash: string; uid: string | undefined }[] = [];
  for (const { path } of differences.filter(isNew)) {
    const bytes = await readLocal(link.root, path);
    if (bytes?.length)
      arrivals.push({ path, hash: hashBytes(bytes), uid: await uidOf(link, path) });
  }
  const uids = new Map(differences.map(({ stored }) => [stored?.uidPath, stored?.uid]));
  const candidates = gone.flatMap(({ path: from }) =>
    arrivals
      .filter(({ path }) => extensionOf(path) === extensionOf(from))
      .filter(({ hash, uid }) =>
        uid && uids.get(from)
          ? uid === uids.get(from)
          : hash === link.ledger.agreements.get(from)?.hash,
      )
      .map(({ path: to }) => ({ from, to })),
  );
  return candidates.filter((move) =>
    candidates.every(
      (other) => other === move || (other.from !== move.from && other.to !== move.to),
    ),
  );
}

async function uidOf({ root }: Link, path: string): Promise<string | undefined> {
  for (const holder of [path, `${path}.import`, `${path}.uid`]) {
    const bytes = await readLocal(root, holder);
    const declared = bytes && declaredUid(holder, bytes);
    if (declared) return declared.uid;
  }
  return undefined;
}

/** The largest folder that has moved whole with a file: one request, and models keep their buffers. */
function widen({ ledger }: Link, differences: readonly Difference[], move: Move): Move {
  const [from, to] = [move.from.split("/"), move.to.split("/")];
  const deleted = new Set(
    differences.flatMap(({ path, local }) => (local === "deleted" ? path : [])),
  );
  const added = new Set(differences.filter(isNew).map(({ path }) => path));
  let widest = move;
  while (from.pop() === to.pop() && from.length > 0 && to.length > 0) {
    const folder = { from: `${from.join("/")}/`, to: `${to.join("/")}/` };
    const inside = [...ledger.agreements.keys()].filter((path) => path.startsWith(folder.from));
    const follows = (path: string): boolean =>
      deleted.has(path) && added.has(folder.to + path.slice(folder.from.length));
    if (!inside.every(follows)) break;
    widest = folder;
  }
  return widest;
}

function isNew({ local, stored }: Difference): boolean {
  return local === "added" && !stored;
}
