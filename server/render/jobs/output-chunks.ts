import { open } from "node:fs/promises";
import type { Queries } from "../../database/database.ts";

/** Stored outputs depend on this number. */
const CHUNK_BYTES = 2 ** 20;

export async function storeOutput(queries: Queries, renderId: string, path: string): Promise<void> {
  await using file = await open(path);
  const buffer = new Uint8Array(CHUNK_BYTES);
  for (let position = 0; ; position++) {
    const { bytesRead } = await file.read(buffer, 0, CHUNK_BYTES);
    if (bytesRead === 0) return;
    const bytes = buffer.slice(0, bytesRead);
    await queries.renderChunk.createMany({ data: { renderId, position, bytes } });
  }
}

/** The bytes from `start` to `end` inclusive, one chunk at a time. */
export async function* readOutput(
  queries: Queries,
  renderId: string,
  { start, end }: { readonly start: number; readonly end: number },
): AsyncGenerator<Uint8Array> {
  for (let position = Math.floor(start / CHUNK_BYTES); position * CHUNK_BYTES <= end; position++) {
    const { bytes } = await queries.renderChunk.findUniqueOrThrow({
      where: { renderId_position: { renderId, position } },
    });
    const offset = position * CHUNK_BYTES;
    yield bytes.subarray(Math.max(0, start - offset), end + 1 - offset);
  }
}
