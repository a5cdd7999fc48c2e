import { InputError } from "../../../variant/input-error.ts";
import { parseJson } from "../../parse-json.ts";

export interface Container {
  readonly json: unknown;
  /** A .glb file's own buffer. */
  readonly binary?: Uint8Array;
}

const HEADER_SIZE = 12;
const CHUNK_HEADER_SIZE = 8;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

/** Splits a model into its JSON and its binary chunk. The content decides, not the extension. */
export function readContainer(path: string, bytes: Uint8Array): Container {
  if (!isGlb(bytes)) return { json: parseJson(path, bytes, "a glTF model") };
  const chunks = readChunks(bytes);
  const json = chunks.get(JSON_CHUNK);
  if (!json) throw new InputError("the file has no JSON chunk");
  // Some exporters pad with zeros, where the specification asks for spaces.
  const text = json.subarray(0, json.findLastIndex((byte) => byte !== 0) + 1);
  return { json: parseJson(path, text), binary: chunks.get(BINARY_CHUNK) };
}

export function isGlb(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "glTF";
}

/** The first chunk of each type. */
function readChunks(bytes: Uint8Array): Map<number, Uint8Array> {
  const requireLength = (length: number): void => {
    if (length <= bytes.length) return;
    throw new InputError(`the file is cut off: it has ${bytes.length} of ${length} bytes`);
  };
  requireLength(HEADER_SIZE);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(4, true);
  if (version !== 2) throw new InputError(`this is glTF ${version}; export it as glTF 2.0`);
  const length = view.getUint32(8, true);
  requireLength(length);

  const chunks = new Map<number, Uint8Array>();
  for (let at = HEADER_SIZE; at + CHUNK_HEADER_SIZE <= length; ) {
    const type = view.getUint32(at + 4, true);
    const start = at + CHUNK_HEADER_SIZE;
    at = start + view.getUint32(at, true);
    requireLength(at);
    const isWanted = type === JSON_CHUNK || type === BINARY_CHUNK;
    if (isWanted && !chunks.has(type)) chunks.set(type, bytes.subarray(start, at));
  }
  return chunks;
}
