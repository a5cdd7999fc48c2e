import { STEP_BYTES } from "../large-bytes.ts";
import type { Queries } from "./database.ts";
import { Prisma } from "./generated/client.ts";

/**
 * Gives SQL that stands for `bytes` in a transaction's next statement. A large value goes ahead in
 * pieces: the driver would encode it in one go, and every room would wait meanwhile.
 */
export async function stageBytes(queries: Queries, bytes: Uint8Array): Promise<Prisma.Sql> {
  if (bytes.length <= STEP_BYTES) return Prisma.sql`${bytes}::bytea`;
  await queries.$executeRaw`create temporary table if not exists staged (start int, piece bytea) on commit drop`;
  await queries.$executeRaw`truncate pg_temp.staged`;
  for (let start = 0; start < bytes.length; start += STEP_BYTES) {
    const piece = new Uint8Array(bytes.subarray(start, start + STEP_BYTES));
    await queries.$executeRaw`insert into pg_temp.staged values (${start}, ${piece})`;
  }
  return Prisma.sql`(select string_agg(piece, '' order by start) from pg_temp.staged)`;
}
