import type { Database } from "../database/database.ts";
import { authorsIn, StoredChanges, shortenChanges } from "./summarize-edits.ts";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Past each age, in milliseconds, only the last version of each such period stays. */
const THINNING = [
  { age: 90 * DAY, period: 7 * DAY },
  { age: 7 * DAY, period: DAY },
  { age: DAY, period: HOUR },
];

/** Drops a file's old automatic versions. What each says of who changed what passes to the next. */
export async function thinVersions(database: Database, fileId: string, now: Date): Promise<void> {
  await database.$transaction(async (queries) => {
    // A version must not be named, or thinned by another server, halfway through this.
    await queries.$executeRaw`select from "Version" where "fileId" = ${fileId} order by number for update`;
    const versions = await queries.version.findMany({
      where: { fileId },
      orderBy: { number: "asc" },
      omit: { state: true },
    });
    let inherited: StoredChanges = [];
    for (const [index, version] of versions.entries()) {
      const next = versions[index + 1];
      const where = { id: version.id };
      const changes = [...inherited, ...StoredChanges.parse(version.changes)];
      const isKept = index === 0 || version.name !== null || !next;
      if (!isKept && isSuperseded(version.createdAt, next.createdAt, now)) {
        await queries.version.delete({ where, select: { id: true } });
        inherited = changes;
      } else if (inherited.length > 0) {
        const authorIds = [...new Set([...authorsIn(changes), ...version.authorIds])];
        await queries.version.update({
          where,
          data: { changes: shortenChanges(changes), authorIds },
          select: { id: true },
        });
        inherited = [];
      }
    }
  });
}

/** The files that have a version which `thinVersions` may drop. */
export async function findFilesToThin(database: Database, now: Date): Promise<string[]> {
  const files = await database.version.groupBy({
    by: ["fileId"],
    where: { name: null, number: { gt: 1 }, createdAt: { lt: new Date(now.getTime() - DAY) } },
  });
  return files.map(({ fileId }) => fileId);
}

function isSuperseded(made: Date, next: Date, now: Date): boolean {
  const period = THINNING.find(({ age }) => now.getTime() - made.getTime() > age)?.period;
  if (period === undefined) return false;
  return Math.floor(made.getTime() / period) === Math.floor(next.getTime() / period);
}
