// fflate's own reader gives neither checksums nor file modes, and guesses Latin-1 for names.
import { LimitError } from "../variant/limit-error.ts";
import { ByteReader } from "./godot-binary/byte-reader.ts";
import { headOf, wrongContentError } from "./identify-content.ts";

export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  /** After decompression, as the archive declares it. */
  readonly size: number;
  readonly checksum: number;
  readonly isEncrypted: boolean;
  readonly isLink: boolean;
  readonly data: Uint8Array;
}

const NAME = "the archive";
const END_SIGNATURE = 0x06054b50;
const END_SIZE = 22;
const MAX_COMMENT_SIZE = 0xffff;
const ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
const ZIP64_LOCATOR_SIZE = 20;
const ZIP64_FIELD = 1;
const UNICODE_NAME_FIELD = 0x7075;
const IN_ZIP64_FIELD = 0xffffffff;
const ENTRY_SIGNATURE = 0x02014b50;
const LINK_MODE = 0xa;

/** The entries of a zip's central directory. Nothing is decompressed. */
export function listEntries(archive: Uint8Array, maxEntries: number): ZipEntry[] {
  if (!headOf(archive.subarray(0, 2)).startsWith("PK"))
    throw wrongContentError(NAME, archive, "a zip archive");
  const reader = new ByteReader(NAME, archive);
  const { count, offset } = findDirectory(reader, archive.length);
  if (count > maxEntries) {
    const message = `the archive lists ${count} files and folders; the limit is ${maxEntries}`;
    throw new LimitError("archiveFiles", message);
  }
  reader.offset = offset;
  return reader.list(count, () => readEntry(reader, archive));
}

function findDirectory(reader: ByteReader, length: number): { count: number; offset: number } {
  const at = (offset: number): ByteReader => Object.assign(reader, { offset });
  const earliest = Math.max(0, length - END_SIZE - MAX_COMMENT_SIZE);
  let end = length - END_SIZE;
  while (end >= earliest && at(end).u32() !== END_SIGNATURE) end--;
  if (end < earliest) reader.fail("the file is cut off: it has no list of its files");
  const locator = end - ZIP64_LOCATOR_SIZE;
  if (locator < 0 || at(locator).u32() !== ZIP64_LOCATOR_SIGNATURE) {
    return { count: at(end + 10).u16(), offset: at(end + 16).u32() };
  }
  const record = at(locator + 8).u64();
  return { count: at(record + 32).u64(), offset: at(record + 48).u64() };
}

function readEntry(reader: ByteReader, archive: Uint8Array): ZipEntry {
  if (reader.u32() !== ENTRY_SIGNATURE) reader.fail("the list of its files is damaged");
  reader.bytes(4);
  const [flags, method] = [reader.u16(), reader.u16()];
  reader.bytes(4);
  const [checksum, shortPackedSize, shortSize] = [reader.u32(), reader.u32(), reader.u32()];
  const [nameLength, fieldsLength, commentLength] = [reader.u16(), reader.u16(), reader.u16()];
  reader.bytes(4);
  const [attributes, shortOffset] = [reader.u32(), reader.u32()];
  const name = reader.bytes(nameLength);
  const fields = readFields(reader.bytes(fieldsLength));
  reader.bytes(commentLength);

  const wide = new ByteReader(NAME, fields.get(ZIP64_FIELD) ?? new Uint8Array());
  const widen = (value: number): number => (value === IN_ZIP64_FIELD ? wide.u64() : value);
  const [size, packedSize, offset] = [widen(shortSize), widen(shortPackedSize), widen(shortOffset)];
  const local = new ByteReader(NAME, archive);
  local.offset = offset + 26;
  local.bytes(local.u16() + local.u16());
  return {
    // That field has a version and a checksum before the name.
    name: decodeName(fields.get(UNICODE_NAME_FIELD)?.subarray(5) ?? name, reader),
    method,
    size,
    checksum,
    isEncrypted: (flags & 1) !== 0,
    isLink: attributes >>> 28 === LINK_MODE,
    data: local.bytes(packedSize),
  };
}

function readFields(bytes: Uint8Array): Map<number, Uint8Array> {
  const reader = new ByteReader(NAME, bytes);
  const fields = new Map<number, Uint8Array>();
  while (reader.offset + 4 <= bytes.length) fields.set(reader.u16(), reader.bytes(reader.u16()));
  return fields;
}

/** Many tools write UTF-8 without saying so. macOS splits accents from their letters; Godot does not. */
function decodeName(name: Uint8Array, reader: ByteReader): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(name).normalize("NFC");
  } catch {
    const shown = new TextDecoder().decode(name);
    return reader.fail(
      `the name ${shown} is in a legacy code page; zip the project with UTF-8 names`,
    );
  }
}
