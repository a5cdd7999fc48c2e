import { asText } from "../../variant/read.ts";
import { resourceIdOf, resourceTypeOf, type Section } from "../section.ts";
import { ByteWriter } from "./byte-writer.ts";
import { compress } from "./compression.ts";
import { type BinaryVersion, Flag, PLAIN_MAGIC, RESERVED_BYTES } from "./layout.ts";
import { uidToNumber } from "./uid-number.ts";
import { type ValueTarget, writeBinaryValue } from "./write-binary-value.ts";

export interface Container {
  readonly version: BinaryVersion;
  readonly isCompressed: boolean;
}

/** Writes the sections of a resource file, with its clips already spelled as properties. */
export function writeResources(
  sections: readonly Section[],
  { version, isCompressed }: Container,
): Uint8Array {
  const header = sections[0];
  const externals = sections.filter(({ tag }) => tag === "ext_resource");
  const internals = [
    ...sections.filter(({ tag }) => tag === "sub_resource"),
    ...sections.filter(({ tag }) => tag === "resource"),
  ];
  const names = numbered(new Set(internals.flatMap(({ properties }) => [...properties.keys()])));
  const indices = {
    ExtResource: numbered(externals.map(resourceIdOf)),
    SubResource: numbered(internals.map(resourceIdOf)),
  };
  const isIndexed = (version.flags & Flag.indexedResources) !== 0;
  const body: ValueTarget = {
    writer: new ByteWriter(),
    version,
    indexOf: ({ type, id }) =>
      type === "SubResource" && !isIndexed ? Number(id) : indices[type].get(id),
  };
  const offsets = internals.map((section) => {
    const offset = body.writer.length;
    body.writer.string(resourceTypeOf(section, header) ?? "Resource");
    body.writer.u32(section.properties.size);
    for (const [name, value] of section.properties) {
      body.writer.u32(names.get(name)!);
      writeBinaryValue(body, value);
    }
    return offset;
  });

  const writer = new ByteWriter();
  if (!isCompressed) writer.text(PLAIN_MAGIC);
  writeHeader(writer, header, version);
  writer.u32(names.size);
  for (const name of names.keys()) writer.string(name);
  writer.u32(externals.length);
  for (const section of externals) {
    writer.string(attribute(section, "type") ?? "Resource");
    writer.string(attribute(section, "path") ?? "");
    if (version.flags & Flag.uids) writer.i64(uidToNumber(attribute(section, "uid")));
  }
  const tableEnd = writer.length + resourceTable(internals, offsets).length;
  writer.bytes(
    resourceTable(
      internals,
      offsets.map((offset) => tableEnd + offset),
    ),
  );
  writer.bytes(body.writer.finish());
  writer.text(PLAIN_MAGIC);
  return isCompressed ? compress(writer.finish()) : writer.finish();
}

function writeHeader(
  writer: ByteWriter,
  header: Section | undefined,
  version: BinaryVersion,
): void {
  const scriptClass = attribute(header, "script_class");
  const keptFlags = version.flags & (Flag.indexedResources | Flag.uids);
  for (const number of [0, 0, version.major, version.minor, version.format]) writer.u32(number);
  writer.string(attribute(header, "type") ?? "Resource");
  writer.i64(0n);
  writer.u32(keptFlags | (scriptClass ? Flag.scriptClass : 0));
  writer.i64(keptFlags & Flag.uids ? uidToNumber(attribute(header, "uid")) : 0n);
  if (scriptClass) writer.string(scriptClass);
  writer.zeros(RESERVED_BYTES);
}

function resourceTable(internals: readonly Section[], offsets: readonly number[]): Uint8Array {
  const writer = new ByteWriter();
  writer.u32(internals.length);
  for (const [index, section] of internals.entries()) {
    writer.string(`local://${resourceIdOf(section) ?? "main"}`);
    writer.i64(BigInt(offsets[index]!));
  }
  return writer.finish();
}

function numbered<Item>(items: Iterable<Item>): Map<Item, number> {
  return new Map([...items].map((item, index) => [item, index]));
}

function attribute(section: Section | undefined, name: string): string | undefined {
  return asText(section?.attributes.get(name));
}
