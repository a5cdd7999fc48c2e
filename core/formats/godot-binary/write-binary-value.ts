import { isPackedNumbers, strideOf } from "../../variant/packed.ts";
import {
  type CompoundVariant,
  isCompound,
  isIntegerMathType,
  isMath,
  type ResourceReference,
  type Variant,
} from "../../variant/variant.ts";
import type { ByteWriter } from "./byte-writer.ts";
import {
  ABSOLUTE_PATH_BIT,
  type BinaryVersion,
  MATH_TAGS,
  ObjectKind,
  PACKED_TAGS,
  paddingAfter,
  Tag,
  TOP_BIT,
} from "./layout.ts";

export interface ValueTarget {
  readonly writer: ByteWriter;
  readonly version: BinaryVersion;
  /** A resource's number in its table. */
  indexOf(reference: ResourceReference): number | undefined;
}

const OPAQUE_TAGS = new Map<string, number>([
  ["Callable()", Tag.callable],
  ["Signal()", Tag.signal],
  ["RID()", Tag.rid],
]);

export function writeBinaryValue(target: ValueTarget, value: Variant): void {
  const { writer } = target;
  if (isCompound(value)) writeCompound(target, value);
  else if (value === null) writer.u32(Tag.nil);
  else if (typeof value === "string") {
    writer.u32(Tag.string);
    writer.string(value);
  } else if (typeof value === "boolean") {
    writer.u32(Tag.bool);
    writer.u32(Number(value));
  } else writeNumber(writer, value);
}

/** In 32 bits where they are enough. */
function writeNumber(writer: ByteWriter, value: number | bigint): void {
  if (typeof value === "number") {
    const fits = Math.fround(value) === value;
    writer.u32(fits ? Tag.real : Tag.float64);
    if (fits) writer.f32(value);
    else writer.f64(value);
  } else {
    const fits = BigInt.asIntN(32, value) === value;
    writer.u32(fits ? Tag.int32 : Tag.int64);
    if (fits) writer.u32(Number(value));
    else writer.i64(value);
  }
}

function writeCompound(target: ValueTarget, value: CompoundVariant): void {
  const { writer } = target;
  if (isMath(value)) {
    writer.u32(MATH_TAGS[value.type]);
    const write = isIntegerMathType(value.type) ? "u32" : "f32";
    for (const component of value.components) writer[write](component);
  } else if (isPackedNumbers(value)) {
    writer.u32(PACKED_TAGS[value.type]);
    writer.u32(value.numbers.length / strideOf(value.type));
    writer.bytes(value.numbers);
    writer.zeros(paddingAfter(value.numbers.byteLength));
  } else if (value.type === "PackedStringArray") {
    writer.u32(Tag.strings);
    writer.u32(value.strings.length);
    for (const text of value.strings) writer.string(text);
  } else if (value.type === "Array") {
    writer.u32(Tag.array);
    writer.u32(value.items.length);
    for (const item of value.items) writeBinaryValue(target, item);
  } else if (value.type === "Dictionary") {
    writer.u32(Tag.dictionary);
    writer.u32(value.entries.length);
    for (const part of value.entries.flat()) writeBinaryValue(target, part);
  } else if (value.type === "StringName") {
    writer.u32(target.version.major < 4 ? Tag.string : Tag.stringName);
    writer.string(value.text);
  } else if (value.type === "NodePath") writeNodePath(writer, value.text);
  else if ("id" in value) writeReference(target, value);
  else {
    // The format has no place for an object that is not a resource.
    const tag = (value.type === "Opaque" && OPAQUE_TAGS.get(value.literal)) || Tag.nil;
    writer.u32(tag);
    if (tag === Tag.rid) writer.u32(0);
  }
}

function writeNodePath(writer: ByteWriter, path: string): void {
  const [nodes = "", ...subnames] = path.split(":");
  const names = nodes.split("/").filter((name) => name !== "");
  writer.u32(Tag.nodePath);
  writer.u16(names.length);
  writer.u16(subnames.length | (nodes.startsWith("/") ? ABSOLUTE_PATH_BIT : 0));
  for (const name of [...names, ...subnames]) writer.string(name, TOP_BIT);
}

function writeReference({ writer, indexOf }: ValueTarget, reference: ResourceReference): void {
  const index = indexOf(reference);
  const kind = reference.type === "SubResource" ? ObjectKind.internal : ObjectKind.external;
  writer.u32(Tag.object);
  writer.u32(index === undefined ? ObjectKind.none : kind);
  if (index !== undefined) writer.u32(index);
}
