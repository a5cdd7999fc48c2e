import { z } from "zod";
import { type FindProject, needs } from "../access/permission.ts";
import type { Database } from "../database/database.ts";
import type { Draft, File } from "../database/generated/client.ts";
import { Problem } from "../http/problem.ts";

export const DraftParams = z.object({ draftId: z.string() });

const projectOfDraft: FindProject = async ({ draftId: id = "" }, database) =>
  (await database.draft.findUnique({ where: { id }, select: { projectId: true } }))?.projectId;

export const READS_DRAFT = { permission: needs("viewer", projectOfDraft) };
export const EDITS_DRAFT = { permission: needs("editor", projectOfDraft) };

export function findDraft(database: Database, id: string): Promise<Draft> {
  return database.draft.findUniqueOrThrow({ where: { id } });
}

export async function findOrigin(
  database: Database,
  { originId: documentId }: Pick<Draft, "originId">,
): Promise<File & { documentId: string }> {
  const file = await database.file.findUnique({ where: { documentId } });
  if (!file) throw new Problem(409, "the draft's file has been deleted: recover it first");
  return { ...file, documentId };
}
