// The RSCC container: blocks that are compressed one by one.
import { gunzipSync, unzlibSync, zlibSync } from "fflate";
import { decompress as unzstd } from "fzstd";
import { LimitError } from "../../variant/limit-error.ts";
import { ByteReader } from "./byte-reader.ts";
import { ByteWriter } from "./byte-writer.ts";
import { expandFastLz } from "./fastlz.ts";
import { COMPRESSED_MAGIC } from "./layout.ts";

/** Fills `output` from a block, and gives the number of bytes written. */
type Expand = (block: Uint8Array, output: Uint8Array) => number;

const DEFLATE = 1;
const BLOCK_SIZE = 65_536;
/** By Godot's number for the mode. */
const EXPANDERS: readonly Expand[] = [
  expandFastLz,
  (block, out) => unzlibSync(block, { out }).length,
  (block, output) => unzstd(block, output).length,
  (block, out) => gunzipSync(block, { out }).length,
];

/** The content of a compressed resource. It has no magic. */
export function expand(file: string, bytes: Uint8Array, maxBytes: number): Uint8Array {
  const reader: ByteReader = new ByteReader(file, bytes);
  reader.offset = COMPRESSED_MAGIC.length;
  const [mode, blockSize, total] = [reader.u32(), reader.u32(), reader.u32()];
  const expandBlock =
    EXPANDERS[mode] ?? reader.fail(`compression mode ${mode} is not one that Godot saves`);
  if (blockSize === 0) reader.fail("the file is damaged: its blocks have no size");
  if (total > maxBytes) {
    const message = `${file}: it unpacks to ${total} bytes; the limit after decompression is ${maxBytes}`;
    throw new LimitError("unpackedBytes", message);
  }
  const sizes = reader.list(Math.floor(total / blockSize) + 1, () => reader.u32());
  const blocks = sizes.map((size) => reader.bytes(size));
  reader.bytes(COMPRESSED_MAGIC.length);

  const content = new Uint8Array(total);
  for (const [index, block] of blocks.entries()) {
    const output = content.subarray(index * blockSize, (index + 1) * blockSize);
    if (output.length > 0 && !fills(output, block, expandBlock)) {
      reader.fail(`the file is damaged: block ${index} cannot be decompressed`);
    }
  }
  return content;
}

/** Deflates, which every Godot reads: plain JavaScript has no Zstandard encoder. */
export function compress(content: Uint8Array): Uint8Array {
  const blocks = Array.from({ length: Math.floor(content.length / BLOCK_SIZE) + 1 }, (_, index) =>
    zlibSync(content.subarray(index * BLOCK_SIZE, (index + 1) * BLOCK_SIZE)),
  );
  const writer = new ByteWriter();
  writer.text(COMPRESSED_MAGIC);
  for (const number of [DEFLATE, BLOCK_SIZE, content.length]) writer.u32(number);
  for (const block of blocks) writer.u32(block.length);
  for (const block of blocks) writer.bytes(block);
  writer.text(COMPRESSED_MAGIC);
  return writer.finish();
}

function fills(output: Uint8Array, block: Uint8Array, expandBlock: Expand): boolean {
  try {
    return expandBlock(block, output) === output.length;
  } catch {
    return false;
  }
}
