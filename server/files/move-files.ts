import { dirname, relative } from "node:path/posix";
import { followFiles } from "../../core/document/operations/follow-files.ts";
import { extensionOf } from "../../core/formats/project-file.ts";
import { isUniqueViolation, type Queries } from "../database/database.ts";
import type { File } from "../database/generated/client.ts";
import { Batch } from "../documents/batch.ts";
import { commitTogether, StaleError } from "../documents/commit-together.ts";
import { Problem } from "../http/problem.ts";
import type { Services } from "../services.ts";
import { queueEvents } from "../webhooks/queue-deliveries.ts";
import { toProjectPath } from "./project-path.ts";
import type { Uploader } from "./store-uploads.ts";

export interface Move {
  readonly from: string;
  readonly to: string;
}

/** Godot keeps these beside a file, under its name. */
const COMPANIONS = [".import", ".uid"];

/** Moves a file or a folder, and points the scenes and resources that use it at the new place. */
export async function moveFiles(
  services: Services,
  { projectId, userId }: Uploader,
  move: Move,
): Promise<Move[]> {
  const files = await services.database.file.findMany({
    where: { projectId },
    orderBy: { path: "asc" },
  });
  const targets = planMoves(files, move);
  checkModelsStayWhole(files, targets);
  const batch = new Batch(services.rooms, projectId);
  for (const { documentId, path } of files) {
    if (!documentId) continue;
    const [copy] = await batch.copiesOf([documentId]);
    followFiles(copy!.doc, path, targets);
  }
  const events = Array.from(
    targets,
    ([formerPath, path]) => ({ type: "files", action: "moved", path, formerPath }) as const,
  );
  const isMoved = await commitTogether(services, batch.changes, userId, async (queries) => {
    for (const file of files) if (targets.has(file.path)) await moveRow(queries, file, targets);
    await queueEvents(services, queries, projectId, events);
  });
  if (!isMoved) throw new Problem(409, "the files changed while they were being moved: try again");

  for (const event of events) services.events.publish(projectId, event);
  return Array.from(targets, ([from, to]) => ({ from, to }));
}

/** The new path of each file that moves. */
function planMoves(files: readonly File[], move: Move): Map<string, string> {
  const [from, to] = [move.from, move.to].map((path) =>
    toProjectPath(path.replace(/[/\\]$/, "")),
  ) as [string, string];
  const paths = new Set(files.map(({ path }) => path));
  if (paths.has(from) && extensionOf(from) !== extensionOf(to)) {
    throw new Problem(422, `${from} must keep its extension: export it to change its format`);
  }
  const moving = paths.has(from)
    ? [from, ...COMPANIONS.map((suffix) => from + suffix)].filter((path) => paths.has(path))
    : [...paths].filter((path) => path.startsWith(`${from}/`));
  if (moving.length === 0) throw new Problem(404, `the project has no file or folder ${from}`);
  const targets = new Map(
    moving.map((path) => [path, toProjectPath(to + path.slice(from.length))]),
  );
  const taken = [...targets.values()].find((path) => paths.has(path));
  if (taken) throw new Problem(409, `the project already has a file ${taken}`);
  return targets;
}

/** A model names its buffers by relative paths, and is never rewritten for a move. */
function checkModelsStayWhole(files: readonly File[], targets: ReadonlyMap<string, string>): void {
  const paths = new Set(files.map(({ path }) => path));
  const follow = (path: string): string => targets.get(path) ?? path;
  const way = (from: string, to: string): string => relative(dirname(from), to);
  for (const { path, sidecars } of files) {
    const parted = sidecars
      .filter((sidecar) => paths.has(sidecar) && sidecar !== `${path}.import`)
      .find((sidecar) => way(path, sidecar) !== way(follow(path), follow(sidecar)));
    if (parted) throw new Problem(422, `${path} would lose ${parted}: move their folder instead`);
  }
}

async function moveRow(
  queries: Queries,
  { id, path, uidPath, sidecars }: File,
  targets: ReadonlyMap<string, string>,
): Promise<void> {
  const follow = (old: string): string => targets.get(old) ?? old;
  const data = {
    path: follow(path),
    uidPath: uidPath && follow(uidPath),
    sidecars: sidecars.map(follow),
  };
  const { count } = await queries.file.updateMany({ where: { id, path }, data }).catch((error) => {
    throw isUniqueViolation(error) ? new StaleError() : error;
  });
  if (count === 0) throw new StaleError();
}
