import type { Queries } from "../database/database.ts";
import { Problem } from "../http/problem.ts";
import { escapeWildcards } from "./list-files.ts";

/** No disk or zip can hold a file and a folder of one name. */
export async function checkPathIsFree(
  queries: Queries,
  projectId: string,
  path: string,
): Promise<void> {
  const folders = Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index));
  const other = await queries.file.findFirst({
    where: {
      projectId,
      OR: [{ path: { in: folders } }, { path: { startsWith: `${escapeWildcards(path)}/` } }],
    },
    select: { path: true },
  });
  if (!other) return;
  const name = other.path.length < path.length ? other.path : path;
  throw new Problem(
    409,
    `${name} cannot be both a file and a folder: the project has ${other.path}`,
  );
}
