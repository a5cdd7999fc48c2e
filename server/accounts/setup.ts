import { createSecret, hashSecret } from "../access/secrets.ts";
import type { Database, Queries } from "../database/database.ts";
import { Problem } from "../http/problem.ts";
import { ADMINISTRATOR, createUser, type NewAccount } from "./users.ts";

export async function ensureAdministrator(database: Database): Promise<void> {
  await database.user.createMany({ data: ADMINISTRATOR, skipDuplicates: true });
}

/** True until a person has used a set-up link. Accounts made by invitation do not count. */
export async function isSetupRequired(queries: Queries): Promise<boolean> {
  const where = { isAdmin: true, id: { not: ADMINISTRATOR.id } };
  return (await queries.user.count({ where })) === 0;
}

/** The secret is in the fragment, which browsers send neither to us nor to a proxy's log. */
export async function createSetupLink(
  database: Database,
  baseUrl: string,
): Promise<string | undefined> {
  if (!(await isSetupRequired(database))) return undefined;
  const secret = createSecret();
  await database.setupLink.create({ data: { secretHash: hashSecret(secret) } });
  return `${baseUrl}/setup#${secret}`;
}

/** Makes the first account, an administrator who owns the examples, and gives the first one's id. */
export function completeSetup(
  database: Database,
  secret: string,
  account: NewAccount,
): Promise<string | null> {
  return database.$transaction(async (queries) => {
    const used = await queries.setupLink.deleteMany({ where: { secretHash: hashSecret(secret) } });
    if (used.count === 0 || !(await isSetupRequired(queries))) {
      throw new Problem(403, "this set-up link is wrong, or has already been used");
    }
    await queries.setupLink.deleteMany();
    const { id: userId } = await createUser(queries, account);
    await queries.user.update({ where: { id: userId }, data: { isAdmin: true } });
    const examples = await queries.project.findMany({
      where: { example: { not: null } },
      orderBy: { example: "asc" },
    });
    await queries.member.createMany({
      data: examples.map(({ id }) => ({ projectId: id, userId, role: "owner" })),
    });
    return examples[0]?.id ?? null;
  });
}
