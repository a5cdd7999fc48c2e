import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import { isUniqueViolation, type Queries } from "../database/database.ts";
import { Problem } from "../http/problem.ts";
import { DisplayName } from "../http/schemas.ts";

export const User = z
  .object({ id: z.string(), name: z.string(), email: z.string(), isAdmin: z.boolean() })
  .meta({ id: "User" });
export type User = z.infer<typeof User>;

export const Email = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .check(z.email("is not an email address"));

export const Password = z.string().min(8, "needs at least 8 characters").max(128);

export const NewAccount = z.object({
  name: DisplayName,
  email: Email,
  password: Password,
});
export type NewAccount = z.infer<typeof NewAccount>;

/** Who INBETWEEN_ADMIN_TOKEN acts as. It has no password, so nobody can sign in as it. */
export const ADMINISTRATOR: User = {
  id: "administrator",
  name: "Administrator",
  email: "administrator@inbetween.invalid",
  isAdmin: true,
};

/** Written here, not by better-auth, so that it shares a transaction with the link it uses up. */
export async function createUser(queries: Queries, account: NewAccount): Promise<User> {
  const id = randomUUID();
  const { name, email } = account;
  const password = await hashPassword(account.password);
  const credential = { id: randomUUID(), providerId: "credential", accountId: id, password };
  try {
    return await queries.user.create({
      data: { id, name, email, accounts: { create: credential } },
    });
  } catch (error) {
    if (!isUniqueViolation(error)) throw error;
    throw new Problem(409, `${email} already has an account: sign in first`);
  }
}
