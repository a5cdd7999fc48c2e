import { Inflate, zipSync } from "fflate";
import { InputError } from "../variant/input-error.ts";
import { LimitError } from "../variant/limit-error.ts";
import { isProjectPath } from "./project-file.ts";
import { resolvePath } from "./references.ts";
import { listEntries, type ZipEntry } from "./zip-directory.ts";

export interface ArchivedFile {
  /** A project path. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

interface ZipLimits {
  /** Of all files together, after decompression. */
  readonly maxBytes: number;
  readonly maxFiles: number;
}

/** Folders, caches and `.git` are left out, so an archive may list more than it has files. */
const ENTRIES_PER_FILE = 10;
const STORED = 0;
const DEFLATED = 8;
/** Deflate can swell a thousandfold, so this bounds the work that is done past a false size. */
const INFLATE_STEP = 16_384;
const ALREADY_COMPRESSED = /\.(?:png|jpe?g|webp|ogg|ogv|mp3|zip|woff2?)$/i;
/** A fixed date, so that the same files always make the same archive. */
const DATE = "2000-01-01T12:00:00";

/**
 * The files of a zipped project. `res://` is the folder of its topmost project.godot, if it has one.
 * Throws an `InputError` for a damaged archive, a path that leaves it, or one past the limits.
 */
export function readZip(
  archive: Uint8Array,
  limits: ZipLimits,
): { files: ArchivedFile[]; warnings: string[] } {
  const entries = listEntries(archive, limits.maxFiles * ENTRIES_PER_FILE)
    .filter(({ name }) => !/[/\\]$/.test(name))
    .map((entry) => ({ ...entry, name: checkedPath(entry.name) }))
    .filter(({ name }) => isProjectPath(name));
  const root = projectRoot(entries);
  const warnings: string[] = [];
  const kept = new Map<string, ZipEntry>();
  for (const entry of entries) {
    if (entry.isLink) warnings.push(`${entry.name} is a link; it is left out`);
    else if (!entry.name.startsWith(root))
      warnings.push(`${entry.name} is outside the project in ${root}; it is left out`);
    else if (kept.has(entry.name)) throw new InputError(`the archive holds ${entry.name} twice`);
    else kept.set(entry.name, entry);
  }
  checkLimits([...kept.values()], limits);
  const files = [...kept.values()].map((entry) => ({
    path: entry.name.slice(root.length),
    bytes: extract(entry),
  }));
  return { files, warnings };
}

export function writeZip(files: readonly ArchivedFile[]): Uint8Array {
  if (files.length > 0xffff)
    throw new InputError(`a zip holds at most 65535 files, not ${files.length}`);
  const entries = files.map(({ path, bytes }) => [
    path,
    [bytes, { level: ALREADY_COMPRESSED.test(path) ? 0 : 6 }],
  ]);
  return zipSync(Object.fromEntries(entries), { mtime: DATE });
}

function checkedPath(name: string): string {
  const path = /\p{Cc}/u.test(name) ? undefined : resolvePath("", name);
  if (path === undefined)
    throw new InputError(`the path ${JSON.stringify(name)} in the archive leaves the project`);
  return path;
}

function projectRoot(entries: readonly ZipEntry[]): string {
  const roots = entries.flatMap(({ name }) => /^(.*\/|)project\.godot$/s.exec(name)?.[1] ?? []);
  const depthOf = (root: string): number => root.split("/").length;
  const [first, second] = roots.sort((a, b) => depthOf(a) - depthOf(b));
  if (first !== undefined && second !== undefined && depthOf(first) === depthOf(second)) {
    throw new InputError(
      `the archive holds several Godot projects (${first}, ${second}); zip one of them`,
    );
  }
  return first ?? "";
}

function checkLimits(entries: readonly ZipEntry[], { maxBytes, maxFiles }: ZipLimits): void {
  if (entries.length > maxFiles)
    throw new LimitError(
      "archiveFiles",
      `the archive holds ${entries.length} files; the limit is ${maxFiles}`,
    );
  // Entries may share their data, so what is read counts as well as what comes of it.
  const total = entries.reduce(
    (sum, { size, data }) => sum + Math.max(size, data.length - INFLATE_STEP),
    0,
  );
  if (total > maxBytes)
    throw new LimitError(
      "unpackedBytes",
      `the archive unpacks to ${total} bytes; the limit after decompression is ${maxBytes}`,
    );
}

function extract(entry: ZipEntry): Uint8Array {
  const { name, method, data } = entry;
  if (entry.isEncrypted) throw new InputError(`${name} in the archive has a password`);
  if (method !== STORED && method !== DEFLATED) {
    throw new InputError(
      `${name} in the archive has compression method ${method}; zip it with Deflate`,
    );
  }
  const bytes = method === STORED ? data : inflate(entry);
  if (bytes?.length !== entry.size || crc32(bytes) !== entry.checksum) {
    throw new InputError(
      `${name} in the archive is damaged: it does not match its size and checksum`,
    );
  }
  return bytes;
}

function inflate({ data, size }: ZipEntry): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((chunk) => {
    bytes.set(chunk, length);
    length += chunk.length;
  });
  try {
    for (let at = 0; at < data.length; at += INFLATE_STEP) {
      stream.push(data.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= data.length);
    }
  } catch {
    // Bad data, or more of it than the entry declared.
    return undefined;
  }
  return bytes.subarray(0, length);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
