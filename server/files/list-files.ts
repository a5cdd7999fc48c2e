import { z } from "zod";
import { fileKindOf, isModelPath } from "../../core/formats/project-file.ts";
import type { Database } from "../database/database.ts";
import type { File } from "../database/generated/client.ts";
import { cutPage, type Page, readCursor, type SearchQuery } from "../http/paging.ts";
import { Timestamp } from "../http/schemas.ts";

export const FileEntry = z.object({
  path: z.string(),
  kind: z.enum(["godot", "script", "model", "blob"]),
  documentId: z.string().nullable().describe("Null for a blob. A model's holds its clips"),
  size: z.int().describe("Of the last upload"),
  hash: z.string().describe("The SHA-256 of the last upload"),
  updatedAt: Timestamp.describe("The time of the last upload"),
  revision: z.string().describe("Changes with every upload and edit"),
  uid: z.string().nullable().describe("The `uid://` that the file declares"),
  uidPath: z.string().nullable().describe("What that stands for: a .import file names its asset"),
});
export type FileEntry = z.infer<typeof FileEntry>;

export async function listFiles(
  database: Database,
  projectId: string,
  query: z.infer<typeof SearchQuery>,
): Promise<Page<FileEntry>> {
  const after = readCursor(query)?.join().replaceAll("\0", "");
  const contains = query.search && escapeWildcards(query.search);
  const files = await database.file.findMany({
    where: {
      projectId,
      AND: [{ path: { gt: after } }, { path: { contains, mode: "insensitive" } }],
    },
    include: { document: { select: { sequence: true } } },
    orderBy: { path: "asc" },
    take: query.limit && query.limit + 1,
  });
  const entries = files.map((file) => ({
    ...file,
    kind: kindOf(file),
    revision: [file.hash, file.documentId, file.document?.sequence].filter(Boolean).join("."),
  }));
  return cutPage(entries, query, (file) => [file.path]);
}

/** Prisma leaves the wildcards of LIKE in force. */
export function escapeWildcards(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}

function kindOf({ path, documentId }: File): FileEntry["kind"] {
  if (documentId === null) return "blob";
  if (isModelPath(path)) return "model";
  return fileKindOf(path) === "script" ? "script" : "godot";
}
