import { list, type Methods, refuse, table, whole } from "./arguments.ts";
import { compare, isSame, isTruthy } from "./compare.ts";
import { construct, elementTypeIn, isPlainType, toElementOf } from "./convert-type.ts";
import { sharedRandom } from "./random.ts";
import { arrayTypes, Dictionary, Entity, ScriptError, type Value } from "./values.ts";

export const ARRAY_METHODS: Methods<Value[]> = {
  size: (items) => BigInt(items.length),
  is_empty: (items) => items.length === 0,
  is_typed: (items) => arrayTypes.has(items),
  front: (items) => items[0] ?? null,
  back: (items) => items.at(-1) ?? null,
  get: (items, index) => items[indexIn(items, index)]!,
  pick_random: (items) => items[sharedRandom.next() % items.length] ?? null,
  min: (items) => (items.length ? items.reduce((a, b) => (compare(b, a) < 0 ? b : a)) : null),
  max: (items) => (items.length ? items.reduce((a, b) => (compare(b, a) > 0 ? b : a)) : null),

  has: (items, value) => items.some(sameAs(items, value)),
  count: (items, value) => BigInt(items.filter(sameAs(items, value)).length),
  find: (items, value, from = 0n) => findFrom(items, from, sameAs(items, value)),
  find_custom: (items, test, from = 0n) => findFrom(items, from, predicate(test)),
  rfind: (items, value) => BigInt(items.findLastIndex(sameAs(items, value))),
  bsearch: (items, value, isBefore = true) =>
    BigInt(items.filter((item) => compare(item, value) < (isTruthy(isBefore) ? 0 : 0.5)).length),

  append,
  push_back: append,
  append_array: (items, more) => appendAll(items, [...list(more)]),
  push_front: (items, value) => void items.unshift(toElementOf(items, value)),
  insert: (items, at, value) => void items.splice(whole(at), 0, toElementOf(items, value)),
  set(items, index, value) {
    items[indexIn(items, index)] = toElementOf(items, value);
  },
  assign(items, others) {
    const copy = [...list(others)];
    items.length = 0;
    appendAll(items, copy);
  },
  fill: (items, value) => void items.fill(toElementOf(items, value)),
  resize(items, size) {
    const type = elementTypeIn(items) ?? "";
    items.length = Math.min(items.length, whole(size));
    while (items.length < whole(size)) items.push(isPlainType(type) ? construct(type, []) : null);
    return 0n;
  },
  pop_back: (items) => items.pop() ?? null,
  pop_front: (items) => items.shift() ?? null,
  pop_at: (items, index) => items.splice(whole(index), 1)[0] ?? null,
  remove_at: (items, index) => void items.splice(indexIn(items, index), 1),
  erase(items, value) {
    const index = items.findIndex(sameAs(items, value));
    if (index >= 0) items.splice(index, 1);
  },
  clear: (items) => void items.splice(0),

  reverse: (items) => void items.reverse(),
  sort: (items) => void items.sort(compare),
  sort_custom(items, isBefore) {
    const precedes = (a: Value, b: Value): boolean => isTruthy(invoke(isBefore, a, b));
    items.sort((a, b) => (precedes(a, b) ? -1 : 0) || Number(precedes(b, a)));
  },
  shuffle(items) {
    for (let last = items.length - 1; last > 0; last--) {
      const other = sharedRandom.next() % (last + 1);
      [items[last], items[other]] = [items[other]!, items[last]!];
    }
  },

  duplicate: (items, isDeep = false) =>
    isTruthy(isDeep) ? deepCopy(items) : like(items, [...items]),
  duplicate_deep: deepCopy,
  slice(items, begin, end = BigInt(items.length), step = 1n) {
    const stride = whole(step);
    const after = (index: Value): number | undefined =>
      whole(index) + 1 === 0 ? undefined : whole(index) + 1;
    const run =
      stride > 0
        ? items.slice(whole(begin), whole(end))
        : items.slice(after(end) ?? items.length, after(begin)).reverse();
    const picked = run.filter((_, index) => index % stride === 0);
    return like(items, picked);
  },
  map: (items, convert) => items.map((item) => invoke(convert, item)),
  filter: (items, test) => like(items, items.filter(predicate(test))),
  any: (items, test) => items.some(predicate(test)),
  all: (items, test) => items.every(predicate(test)),
  reduce(items, combine, initial = null) {
    const [first = null, ...rest] = initial === null ? items : [initial, ...items];
    return rest.reduce((sum, item) => invoke(combine, sum, item), first);
  },
};

export const DICTIONARY_METHODS: Methods<Dictionary> = {
  size: (entries) => BigInt(entries.size),
  is_empty: (entries) => entries.size === 0,
  keys: ({ entries }) => entries.map(([key]) => key),
  values: ({ entries }) => entries.map(([, value]) => value),
  has: (entries, key) => entries.get(key) !== undefined,
  has_all: (entries, keys) => list(keys).every((key) => entries.get(key) !== undefined),
  find_key: ({ entries }, wanted) =>
    entries.find(([, value]) => isSame(value, wanted))?.[0] ?? null,
  get: (entries, key, fallback = null) =>
    entries.get(key) === undefined ? fallback : entries.get(key),
  get_or_add(entries, key, fallback = null) {
    if (entries.get(key) === undefined) entries.set(key, fallback);
    return entries.get(key);
  },
  set(entries, key, value) {
    entries.set(key, value);
    return true;
  },
  erase: (entries, key) => entries.delete(key),
  clear: (entries) => entries.clear(),
  assign: (entries, other) => refill(entries, table(other).entries),
  sort: (entries) =>
    refill(
      entries,
      entries.entries.sort(([a], [b]) => compare(a, b)),
    ),
  merge: (entries, other, overwrites = false) => void merge(entries, other, overwrites),
  merged: ({ entries }, other, overwrites = false) =>
    merge(new Dictionary(entries), other, overwrites),
  duplicate: (entries, isDeep = false) =>
    isTruthy(isDeep) ? deepCopy(entries) : new Dictionary(entries.entries),
  duplicate_deep: deepCopy,
};

/** An index that is in range, a negative one counting from the end. */
export function indexIn({ length }: readonly unknown[], index: Value): number {
  const at = whole(index);
  if (at >= -length && at < length) return at < 0 ? at + length : at;
  throw new ScriptError(`index ${at} is out of bounds for a size of ${length}`);
}

function append(items: Value[], value: Value): void {
  items.push(toElementOf(items, value));
}

function appendAll(items: Value[], more: readonly Value[]): void {
  for (const item of more) append(items, item);
}

function invoke(callable: Value, ...args: Value[]): Value {
  return callable instanceof Entity ? callable.call("call", args) : refuse(callable, "a callable");
}

function predicate(callable: Value): (item: Value) => boolean {
  return (item) => isTruthy(invoke(callable, item));
}

function sameAs(items: Value[], value: Value): (item: Value) => boolean {
  const wanted = toElementOf(items, value);
  return (item) => isSame(item, wanted);
}

function findFrom(items: Value[], from: Value, test: (item: Value) => boolean): bigint {
  return BigInt(items.findIndex((item, index) => index >= whole(from) && test(item)));
}

function like(original: Value[], items: Value[]): Value[] {
  if (arrayTypes.has(original)) arrayTypes.set(items, arrayTypes.get(original)!);
  return items;
}

function deepCopy(value: Value): Value {
  if (Array.isArray(value)) return like(value, value.map(deepCopy));
  if (!(value instanceof Dictionary)) return value;
  return new Dictionary(value.entries.map(([key, item]) => [key, deepCopy(item)]));
}

function merge(into: Dictionary, other: Value, overwrites: Value): Dictionary {
  for (const [key, value] of table(other).entries) {
    if (isTruthy(overwrites) || into.get(key) === undefined) into.set(key, value);
  }
  return into;
}

function refill(dictionary: Dictionary, entries: readonly [Value, Value][]): void {
  dictionary.clear();
  for (const [key, value] of entries) dictionary.set(key, value);
}
