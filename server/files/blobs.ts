import { createHash } from "node:crypto";
import type { Queries } from "../database/database.ts";
import { inSteps, joinInSteps, STEP_BYTES } from "../large-bytes.ts";

interface BlobKey {
  readonly projectId: string;
  readonly hash: string;
}

export function hashBytes(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** The same hash, for bytes that may be a whole upload. */
export async function hashInSteps(bytes: Uint8Array): Promise<string> {
  const hash = createHash("sha256");
  for await (const view of inSteps([bytes])) hash.update(view);
  return hash.digest("hex");
}

/** Stores bytes unless the project has them already. Call it inside a transaction. */
export async function storeBlob(
  queries: Queries,
  { projectId, hash }: BlobKey,
  bytes: Uint8Array,
): Promise<void> {
  const { count } = await queries.blob.createMany({
    data: { projectId, hash, size: bytes.length },
    skipDuplicates: true,
  });
  if (count === 0) return;
  for (let position = 0; position * STEP_BYTES < bytes.length; position++) {
    const chunk = bytes.subarray(position * STEP_BYTES, (position + 1) * STEP_BYTES);
    await queries.blobChunk.createMany({
      data: { projectId, hash, position, bytes: new Uint8Array(chunk) },
    });
  }
}

export async function readBlob(queries: Queries, key: BlobKey): Promise<Buffer> {
  return joinInSteps(await Array.fromAsync(readBlobChunks(queries, key)));
}

/** Holds one chunk at a time, however large the blob. */
export async function* readBlobChunks(
  queries: Queries,
  { projectId, hash }: BlobKey,
): AsyncGenerator<Uint8Array> {
  const { size } = await queries.blob.findUniqueOrThrow({
    where: { projectId_hash: { projectId, hash } },
  });
  for (let position = 0, read = 0; read < size; position++) {
    const { bytes } = await queries.blobChunk.findUniqueOrThrow({
      where: { projectId_hash_position: { projectId, hash, position } },
    });
    read += bytes.length;
    yield bytes;
  }
}
