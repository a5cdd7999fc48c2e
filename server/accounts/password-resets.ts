import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { createSecret, hashSecret } from "../access/secrets.ts";
import type { Database } from "../database/database.ts";
import { Problem } from "../http/problem.ts";
import { ADMINISTRATOR, type User } from "./users.ts";

interface PasswordReset {
  readonly token: string;
  readonly url: string;
  readonly expiresAt: Date;
}

const LIFETIME_MS = 24 * 60 * 60 * 1000;

/** Makes a link that sets a user's password, and cancels any earlier one. Undefined for no such user. */
export async function createPasswordReset(
  database: Database,
  email: string,
  baseUrl: string,
): Promise<PasswordReset | undefined> {
  const user = await database.user.findUnique({ where: { email } });
  if (!user || user.id === ADMINISTRATOR.id) return undefined;
  const token = createSecret();
  const expiresAt = new Date(Date.now() + LIFETIME_MS);
  await database.$transaction([
    database.verification.deleteMany({ where: { value: user.id } }),
    database.verification.create({
      data: { id: randomUUID(), identifier: identifierOf(token), value: user.id, expiresAt },
    }),
  ]);
  return { token, url: `${baseUrl}/reset-password#${token}`, expiresAt };
}

/** Uses a link up, sets the password, and ends the user's sessions. */
export async function resetPassword(
  database: Database,
  token: string,
  newPassword: string,
): Promise<User> {
  const where = { identifier: identifierOf(token), expiresAt: { gt: new Date() } };
  const refusal = new Problem(403, "this link is wrong, used or expired: ask for a new one");
  const userId = (await database.verification.findFirst({ where }))?.value;
  if (!userId) throw refusal;
  const password = await hashPassword(newPassword);
  return database.$transaction(async (queries) => {
    if ((await queries.verification.deleteMany({ where })).count === 0) throw refusal;
    await queries.account.updateMany({ where: { userId }, data: { password } });
    await queries.session.deleteMany({ where: { userId } });
    return queries.user.findUniqueOrThrow({ where: { id: userId } });
  });
}

function identifierOf(token: string): string {
  return `password-reset:${hashSecret(token)}`;
}
