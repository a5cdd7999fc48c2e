import type { Queries } from "../database/database.ts";

/** Makes transactions that change a project's name, members or webhooks take turns. */
export async function lockProject(queries: Queries, projectId: string): Promise<void> {
  await queries.$executeRaw`select from "Project" where id = ${projectId} for no key update`;
}
