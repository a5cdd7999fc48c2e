// Yjs trusts its input: a few bytes can make it allocate gigabytes, loop for ever, or throw halfway
// through changing a document. This walks an update's V1 encoding first, and builds nothing (D3).
import { StrictReader } from "./strict-reader.ts";

const Struct = {
  collected: 0,
  deleted: 1,
  json: 2,
  binary: 3,
  string: 4,
  embed: 5,
  format: 6,
  type: 7,
  any: 8,
  skip: 10,
} as const;
const KIND_BITS = 0b0001_1111;
const HAS_MAP_KEY = 0b0010_0000;
const HAS_RIGHT_ORIGIN = 0b0100_0000;
const HAS_LEFT_ORIGIN = 0b1000_0000;

const SharedType = { xmlElement: 3, xmlHook: 5, last: 6 } as const;

const Any = { bytes: 116, array: 117, object: 118, string: 119, integer: 125 } as const;
/** By tag: true, false, bigint, float64, float32, null and undefined. */
const FIXED_SIZES = new Map([
  [120, 0],
  [121, 0],
  [122, 8],
  [123, 8],
  [124, 4],
  [126, 0],
  [127, 0],
]);

/** A value may nest 128 deep, and its stored form takes a few levels for each of those. */
const MAX_DEPTH = 512;
const MAX_CLOCK = 2 ** 48;

export interface CheckedUpdate {
  readonly update: Uint8Array;
  /** Whether it makes any map, list or text, and so may deepen the document. */
  readonly makesTypes: boolean;
  readonly onlyDeletes: boolean;
}

/** Throws unless Yjs can decode `update` whole, in time and memory in proportion to its size. */
export function checkUpdate(update: Uint8Array, maxItems: number): CheckedUpdate {
  const reader = new StrictReader(update, maxItems);
  let makesTypes = false;
  const seen = new Set<number>();
  for (let clients = reader.count(); clients > 0; clients--) {
    let structs = reader.count();
    const client = reader.uint();
    if (seen.has(client)) throw new Error("it lists a client twice");
    seen.add(client);
    for (let clock = reader.uint(); structs > 0; structs--) {
      const info = reader.byte();
      makesTypes ||= (info & KIND_BITS) === Struct.type;
      clock = advance(clock, readStruct(reader, info, client, clock));
    }
  }
  for (let clients = reader.count(); clients > 0; clients--) {
    reader.uint();
    for (let ranges = reader.count(); ranges > 0; ranges--) advance(reader.uint(), reader.uint());
  }
  reader.expectEnd();
  return { update, makesTypes, onlyDeletes: seen.size === 0 };
}

export function checkStateVector(stateVector: Uint8Array, maxItems: number): void {
  const reader = new StrictReader(stateVector, maxItems);
  for (let numbers = reader.count() * 2; numbers > 0; numbers--) reader.uint();
  reader.expectEnd();
}

function advance(clock: number, length: number): number {
  if (length === 0 || clock + length > MAX_CLOCK) throw new Error("a length is out of range");
  return clock + length;
}

/** Gives the struct's length in clock ticks. */
function readStruct(reader: StrictReader, info: number, client: number, clock: number): number {
  const kind = info & KIND_BITS;
  if (kind === Struct.collected || kind === Struct.skip) return reader.uint();

  if (info & HAS_LEFT_ORIGIN) readReference(reader, client, clock);
  if (info & HAS_RIGHT_ORIGIN) readReference(reader, client, clock);
  if (!(info & (HAS_LEFT_ORIGIN | HAS_RIGHT_ORIGIN))) {
    const parentIsRoot = reader.uint() === 1;
    if (parentIsRoot) reader.string();
    else readReference(reader, client, clock);
    if (info & HAS_MAP_KEY) reader.string();
  }
  return readContent(reader, kind);
}

function readReference(reader: StrictReader, ownClient: number, ownClock: number): void {
  const [client, clock] = [reader.uint(), reader.uint()];
  if (client === ownClient && clock >= ownClock) throw new Error("an item refers to a later one");
}

function readContent(reader: StrictReader, kind: number): number {
  switch (kind) {
    case Struct.deleted:
      return reader.uint();
    case Struct.string:
      return reader.string().length;
    case Struct.binary:
      reader.bytes();
      return 1;
    case Struct.format:
      reader.string();
      readJson(reader);
      return 1;
    case Struct.embed:
      readJson(reader);
      return 1;
    case Struct.type:
      readSharedType(reader);
      return 1;
    case Struct.json:
      return repeat(reader, () => readJson(reader));
    case Struct.any:
      return repeat(reader, () => readAny(reader, 0));
    default:
      throw new Error(`content of kind ${kind} is not accepted`);
  }
}

function readSharedType(reader: StrictReader): void {
  const type = reader.uint();
  if (type > SharedType.last) throw new Error(`there is no shared type ${type}`);
  if (type === SharedType.xmlElement || type === SharedType.xmlHook) reader.string();
}

function readJson(reader: StrictReader): void {
  parseShallowJson(reader.string());
}

/** Refuses nesting that could be parsed, but would overflow the stack when written out again. */
export function parseShallowJson(text: string): unknown {
  const json: unknown = JSON.parse(text);
  checkDepth(json, 0);
  return json;
}

function checkDepth(json: unknown, depth: number): void {
  if (typeof json !== "object" || json === null) return;
  if (depth > MAX_DEPTH) throw new Error("a value is nested too deeply");
  for (const item of Object.values(json)) checkDepth(item, depth + 1);
}

function readAny(reader: StrictReader, depth: number): void {
  if (depth > MAX_DEPTH) throw new Error("a value is nested too deeply");
  const tag = reader.byte();
  const size = FIXED_SIZES.get(tag);
  if (size !== undefined) reader.bytes(size);
  else if (tag === Any.integer) reader.uint();
  else if (tag === Any.string) reader.string();
  else if (tag === Any.bytes) reader.bytes();
  else if (tag === Any.array) repeat(reader, () => readAny(reader, depth + 1));
  else if (tag === Any.object) {
    repeat(reader, () => {
      // lib0 would assign it, making an object that it cannot encode again.
      if (reader.string() === "__proto__") throw new Error("an object sets its prototype");
      readAny(reader, depth + 1);
    });
  } else throw new Error(`there is no value of type ${tag}`);
}

function repeat(reader: StrictReader, readItem: () => void): number {
  const count = reader.count();
  for (let i = 0; i < count; i++) readItem();
  return count;
}
