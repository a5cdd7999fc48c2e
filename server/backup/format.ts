// A backup is a gzip stream of frames, each a 32-bit length and that many bytes. The first is the
// manifest, as JSON. Then come each table's rows in Postgres's COPY text, ended by an empty frame.
import { z } from "zod";

export const FORMAT = "inbetween-backup";
export const FORMAT_VERSION = 1;

const Table = z.object({ schema: z.string(), name: z.string(), columns: z.array(z.string()) });
export type Table = z.infer<typeof Table>;

export const Manifest = z.object({
  format: z.literal(FORMAT),
  version: z.int(),
  /** The release that wrote it. */
  release: z.string(),
  createdAt: z.string(),
  /** Those that shaped its tables. */
  migrations: z.array(z.string()),
  tables: z.array(Table),
});
export type Manifest = z.infer<typeof Manifest>;

const LENGTH_BYTES = 4;
const MAX_FRAME_BYTES = 2 ** 22;

export const END_OF_TABLE: Uint8Array = Buffer.alloc(LENGTH_BYTES);

export function* toFrames(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += MAX_FRAME_BYTES) {
    const part = bytes.subarray(start, start + MAX_FRAME_BYTES);
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32BE(part.length);
    yield Buffer.concat([length, part]);
  }
}

export async function* readFrames(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  let unread: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= LENGTH_BYTES) {
      const length = unread.readUInt32BE();
      if (length > MAX_FRAME_BYTES) throw new Error("a frame is too long");
      if (unread.length < LENGTH_BYTES + length) break;
      yield unread.subarray(LENGTH_BYTES, LENGTH_BYTES + length);
      unread = unread.subarray(LENGTH_BYTES + length);
    }
  }
}
