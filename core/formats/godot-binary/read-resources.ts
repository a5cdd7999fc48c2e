import type { Variant } from "../../variant/variant.ts";
import { NameScope } from "../gltf/names.ts";
import { headOf, wrongContentError } from "../identify-content.ts";
import { referenceOf } from "../map-references.ts";
import { makeSection, type Section } from "../section.ts";
import { shortHash } from "../short-hash.ts";
import { ByteReader } from "./byte-reader.ts";
import { expand } from "./compression.ts";
import {
  type BinaryVersion,
  COMPRESSED_MAGIC,
  Flag,
  NEWEST_FORMAT,
  PLAIN_MAGIC,
  RESERVED_BYTES,
} from "./layout.ts";
import { readBinaryValue, readName, type ValueSource } from "./read-binary-value.ts";
import { uidFromNumber } from "./uid-number.ts";

interface BinaryHeader {
  readonly version: BinaryVersion;
  readonly isCompressed: boolean;
  /** The `gd_resource` section that the text form would have. */
  readonly section: Section;
  /** Stands after the header. */
  readonly reader: ByteReader;
}

export function readHeader(file: string, bytes: Uint8Array, maxBytes: number): BinaryHeader {
  const magic = headOf(bytes.subarray(0, PLAIN_MAGIC.length));
  const isCompressed = magic === COMPRESSED_MAGIC;
  if (!isCompressed && magic !== PLAIN_MAGIC)
    throw wrongContentError(file, bytes, "a binary Godot resource");
  const reader = new ByteReader(file, isCompressed ? expand(file, bytes, maxBytes) : bytes);
  if (!isCompressed) reader.offset = PLAIN_MAGIC.length;

  if (reader.u32() !== 0) reader.fail("this resource is big-endian; save it again with Godot");
  reader.u32();
  const [major, minor, format] = [reader.u32(), reader.u32(), reader.u32()];
  if (format > NEWEST_FORMAT)
    reader.fail(`format ${format} is from a newer Godot; up to ${NEWEST_FORMAT} can be read`);
  const type = reader.string();
  reader.i64();
  const flags = reader.u32();
  const uid = uidFromNumber(reader.i64());
  const scriptClass = flags & Flag.scriptClass ? reader.string() : undefined;
  reader.bytes(RESERVED_BYTES);
  const attributes = {
    type,
    script_class: scriptClass,
    format: major < 4 ? 2n : 3n,
    uid: flags & Flag.uids ? uid : undefined,
  };
  const section = makeSection("header", "gd_resource", attributes, {});
  return { version: { major, minor, format, flags }, isCompressed, section, reader };
}

/** All that follows the header, as the sections of the text form. The last is the main resource. */
export function readResources({ reader, version: { flags } }: BinaryHeader): Section[] {
  const names = reader.list(reader.u32(), () => reader.string());
  // The file numbers its external resources. An id made from the path lasts from save to save.
  const ids = new NameScope("_");
  const external = (type: string, path: string, uid?: string): Section => {
    const id = ids.claim(shortHash(path));
    return makeSection(`e${id}`, "ext_resource", { type, uid, path, id }, {});
  };
  const externals = reader.list(reader.u32(), () =>
    external(
      reader.string(),
      reader.string(),
      flags & Flag.uids ? uidFromNumber(reader.i64()) : undefined,
    ),
  );
  const internals = reader.list(reader.u32(), (index) => ({
    id: ids.claim(reader.string().replace(/^local:\/\/|^.*::/s, "") || `${index}`),
    offset: reader.u64(),
  }));
  if (internals.length === 0) reader.fail("the file is damaged: it holds no resource");

  const source: ValueSource = {
    reader,
    names,
    hasDoubleReals: (flags & Flag.doubleReals) !== 0,
    internal(index) {
      const id = flags & Flag.indexedResources ? internals[index]?.id : `${index}`;
      return id === undefined ? undefined : { type: "SubResource", id };
    },
    external: (index) => externals[index] && referenceOf(externals[index]),
    externalAt: (type, path) => referenceOf(externals[externals.push(external(type, path)) - 1]!)!,
  };
  const resources = internals.map(({ id, offset }, index): Section => {
    // Resources that overlapped would let a small file be read a great many times.
    if (offset < reader.offset) reader.fail("the file is damaged: its resources overlap");
    reader.offset = offset;
    const type = reader.string();
    const entries = reader.list(reader.u32(), (): [string, Variant] => [
      readName(source),
      readBinaryValue(source),
    ]);
    const isMain = index === internals.length - 1;
    const section = isMain
      ? makeSection("main", "resource", {}, {})
      : makeSection(`s${index}`, "sub_resource", { type, id }, {});
    return { ...section, properties: new Map(entries) };
  });
  return [...externals, ...resources];
}
