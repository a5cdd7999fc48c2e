import { compactArray } from "../../variant/math-run.ts";
import { strideOf } from "../../variant/packed.ts";
import {
  isIntegerMathType,
  MATH_SIZES,
  type MathType,
  math,
  nodePath,
  type PackedNumbers,
  type PackedNumberType,
  stringName,
  type Variant,
} from "../../variant/variant.ts";
import { MAX_NESTING } from "../godot-text/read-value.ts";
import type { ByteReader } from "./byte-reader.ts";
import {
  ABSOLUTE_PATH_BIT,
  MATH_TAGS,
  ObjectKind,
  PACKED_TAGS,
  paddingAfter,
  Tag,
  TOP_BIT,
} from "./layout.ts";

/** A file's tables, to which its values refer. */
export interface ValueSource {
  readonly reader: ByteReader;
  readonly names: readonly string[];
  readonly hasDoubleReals: boolean;
  internal(index: number): Variant | undefined;
  external(index: number): Variant | undefined;
  externalAt(type: string, path: string): Variant;
}

const MATH_TYPES = typesByTag(MATH_TAGS);
const PACKED_TYPES = typesByTag(PACKED_TAGS);

export function readName({ reader, names }: ValueSource): string {
  const index = reader.u32();
  if (index >= TOP_BIT) return reader.string(index - TOP_BIT);
  return names[index] ?? reader.fail(`the file is damaged: it has no name ${index}`);
}

export function readBinaryValue(source: ValueSource, depth = 0): Variant {
  const { reader } = source;
  if (depth > MAX_NESTING) reader.fail(`values are nested more than ${MAX_NESTING} deep`);
  const readItem = (): Variant => readBinaryValue(source, depth + 1);
  const tag = reader.u32();
  switch (tag) {
    case Tag.nil:
      return null;
    case Tag.bool:
      return reader.u32() !== 0;
    case Tag.int32:
      return BigInt(reader.i32());
    case Tag.int64:
      return reader.i64();
    case Tag.real:
      return source.hasDoubleReals ? reader.f64() : reader.f32();
    case Tag.float64:
      return reader.f64();
    case Tag.string:
      return reader.string();
    case Tag.stringName:
      return stringName(reader.string());
    case Tag.nodePath:
      return readNodePath(source);
    case Tag.object:
      return readObject(source);
    case Tag.array:
      return compactArray(reader.list(reader.u32() % TOP_BIT, readItem));
    case Tag.dictionary:
      return {
        type: "Dictionary",
        entries: reader.list(reader.u32() % TOP_BIT, () => [readItem(), readItem()]),
      };
    case Tag.strings:
      return {
        type: "PackedStringArray",
        strings: reader.list(reader.u32(), () => reader.string()),
      };
    case Tag.rid:
      reader.u32();
      return { type: "Opaque", literal: "RID()" };
    case Tag.callable:
      return { type: "Opaque", literal: "Callable()" };
    case Tag.signal:
      return { type: "Opaque", literal: "Signal()" };
    default:
      return readNumbers(source, tag);
  }
}

function readNumbers(source: ValueSource, tag: number): Variant {
  const mathType = MATH_TYPES.get(tag);
  if (mathType) return readMath(source, mathType);
  const type = PACKED_TYPES.get(tag);
  if (type) return { type, numbers: readPacked(source, type) };
  return source.reader.fail(`the file is damaged: ${tag} is not a type that Godot knows`);
}

function readMath({ reader, hasDoubleReals }: ValueSource, type: MathType): Variant {
  const readComponent = (): number => {
    if (isIntegerMathType(type)) return reader.i32();
    return hasDoubleReals && type !== "Color" ? reader.f64() : reader.f32();
  };
  return math(type, reader.list(MATH_SIZES[type], readComponent));
}

function readPacked(
  { reader, hasDoubleReals }: ValueSource,
  type: PackedNumberType,
): PackedNumbers["numbers"] {
  const count = reader.u32() * strideOf(type);
  // A copy, which is aligned and does not keep the whole file alive.
  const take = (size: number): ArrayBuffer => new Uint8Array(reader.bytes(count * size)).buffer;
  if (type === "PackedByteArray") {
    const bytes = new Uint8Array(take(1));
    reader.bytes(paddingAfter(count));
    return bytes;
  }
  if (type === "PackedInt32Array") return new Int32Array(take(4));
  if (type === "PackedInt64Array") return new BigInt64Array(take(8));
  if (type === "PackedFloat64Array") return new Float64Array(take(8));
  const isDouble = hasDoubleReals && type.startsWith("PackedVector");
  return isDouble ? new Float32Array(new Float64Array(take(8))) : new Float32Array(take(4));
}

function readNodePath(source: ValueSource): Variant {
  const { reader } = source;
  const [nameCount, subnameField] = [reader.u16(), reader.u16()];
  const names = reader.list(nameCount, () => readName(source));
  const subnames = reader.list(subnameField % ABSOLUTE_PATH_BIT, () => readName(source));
  const root = subnameField >= ABSOLUTE_PATH_BIT ? "/" : "";
  return nodePath([root + names.join("/"), ...subnames].join(":"));
}

function readObject(source: ValueSource): Variant {
  const { reader } = source;
  const kind = reader.u32();
  if (kind === ObjectKind.none) return null;
  if (kind === ObjectKind.byPath) return source.externalAt(reader.string(), reader.string());
  const index = reader.u32();
  const internal = kind === ObjectKind.internal ? source.internal(index) : undefined;
  const reference = kind === ObjectKind.external ? source.external(index) : internal;
  return reference ?? reader.fail(`the file is damaged: it has no resource ${index}`);
}

function typesByTag<Type extends string>(tags: Readonly<Record<Type, number>>): Map<number, Type> {
  return new Map((Object.keys(tags) as Type[]).map((type) => [tags[type], type]));
}
