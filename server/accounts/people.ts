import { z } from "zod";
import type { Database } from "../database/database.ts";

export const Person = z.object({ id: z.string(), name: z.string() }).meta({ id: "Person" });
export type Person = z.infer<typeof Person>;

/** Looks up many users in one query, and gives a function that names each. */
export async function findPeople(
  database: Database,
  ids: readonly (string | null)[],
): Promise<(id: string) => Person> {
  const users = await database.user.findMany({
    where: { id: { in: [...new Set(ids)].filter((id) => id !== null) } },
  });
  const names = new Map(users.map(({ id, name }) => [id, name]));
  return (id) => ({ id, name: names.get(id) ?? "A former member" });
}
